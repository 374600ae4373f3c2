import { Body, Controller, Post, Req } from '@nestjs/common';
import { Database } from '@tearbar/database';
import {
  type Enrolment,
  ENROLMENT_PATH,
  enrolmentRequestSchema,
  enrolmentSchema,
  usernameOf,
} from '@tearbar/protocol';
import { hashOf } from '@tearbar/runtime';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { bearerOf, unauthorized } from '../access/authenticator';
import { Route } from '../http/route';
import { ApiSettings } from '../settings';

const ENROL = `
  UPDATE agents SET password_hash = $2
  WHERE token_hash = $1 AND coalesce(password_hash, $2) = $2
  RETURNING id`;

@Controller(ENROLMENT_PATH)
export class EnrolmentController {
  constructor(
    private readonly database: Database,
    private readonly settings: ApiSettings,
  ) {}

  @Post()
  @Route('For agents: trade a token, sent as the bearer key, for a broker login', {
    access: 'open',
    answers: enrolmentSchema,
  })
  async enrol(
    @Req() request: FastifyRequest,
    @Body({ schema: enrolmentRequestSchema }) { password }: z.infer<typeof enrolmentRequestSchema>,
  ): Promise<Enrolment> {
    const token = bearerOf(request) ?? '';
    const [agent] = await this.database.query<{ id: string }>(
      ENROL,
      hashOf(token),
      hashOf(password),
    );
    if (!agent) {
      throw unauthorized(
        'This token is unknown, was replaced, or has already enrolled another agent. ' +
          'Get a new one with POST /v1/agents/ID/token.',
      );
    }
    await this.settings.grantLogin?.(agent.id, password);
    return {
      agent: agent.id,
      mqtt: { url: this.brokerUrl(request), username: usernameOf(agent.id) },
    };
  }

  private brokerUrl(request: FastifyRequest): string {
    const { broker, publicUrl, tls } = this.settings;
    if ('url' in broker) return broker.url;
    return `${tls ? 'mqtts' : 'mqtt'}://${publicUrl ? new URL(publicUrl).hostname : request.hostname}:${broker.port}`;
  }
}
