import { Body, Controller, Post, Req } from '@nestjs/common';
import {
  type Enrolment,
  ENROLMENT_PATH,
  enrolmentRequestSchema,
  enrolmentSchema,
  usernameOf,
} from '@tearbar/protocol';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { bearerOf } from '../access/authenticator';
import { brokerUrlOf } from '../http/public-url';
import { Route } from '../http/route';
import { ApiSettings } from '../settings';
import { AgentsService } from './agents.service';

@Controller(ENROLMENT_PATH)
export class EnrolmentController {
  constructor(
    private readonly agents: AgentsService,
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
    const agent = await this.agents.enrol(bearerOf(request) ?? '', password);
    return {
      agent,
      mqtt: { url: brokerUrlOf(this.settings, request.hostname), username: usernameOf(agent) },
    };
  }
}
