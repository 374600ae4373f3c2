import { randomUUID } from 'node:crypto';
import { Body, Controller, Delete, Get, Header, Param, Post, Req, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { BadPollError, type CloudPrntRequest, readCloudPrntRequest } from '@tearbar/polling';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Problem } from '../http/problem';
import { Route } from '../http/route';
import { CloudPrntService } from './cloudprnt.service';
import { SdpService } from './sdp.service';

/** A reply that a proxy kept would make a ticket repeat for ever. */
const NeverCached = (): MethodDecorator => Header('cache-control', 'no-store, no-transform');

const NO_BODY = Buffer.of();

/**
 * The printers' side of their poll URLs. The secret is a parameter, and the log and the metrics name
 * only a route's pattern. `cloudprnt-setting.json` has no route: its 404 tells a Star to use HTTP.
 */
@Controller('poll/:secret')
@ApiExcludeController()
export class PollingController {
  constructor(
    private readonly cloudPrnt: CloudPrntService,
    private readonly sdp: SdpService,
  ) {}

  @Post('cloudprnt')
  @Route('CloudPRNT: poll', { access: 'open', answers: 'application/json' })
  @NeverCached()
  poll(@Param('secret') secret: string, @Body() body?: Buffer): Promise<object> {
    return this.cloudPrnt.poll(secret, body ?? NO_BODY).catch(refuse);
  }

  @Get('cloudprnt')
  @Route('CloudPRNT: fetch a job, or confirm one', { access: 'open', answers: '*/*' })
  @NeverCached()
  async fetch(
    @Param('secret') secret: string,
    @Req() http: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    // Fastify sends HEAD here too, and would drop the ticket.
    if (http.method !== 'GET') throw new Problem(405, 'method-not-allowed', 'Fetch with GET.');
    const request = requestOf(http);
    if (request.confirms) return void reply.send(await this.confirm(secret, http));
    const { mediaType, headers, body } = await this.cloudPrnt.fetch(secret, request).catch(refuse);
    // Fastify would write the names in lower case, and Star's manual has them in mixed case.
    for (const [name, value] of Object.entries(headers ?? {})) reply.raw.setHeader(name, value);
    void reply.type(mediaType).send(bufferOf(body));
  }

  @Delete('cloudprnt')
  @Route('CloudPRNT: confirm a job', { access: 'open', status: 200 })
  @NeverCached()
  confirm(@Param('secret') secret: string, @Req() http: FastifyRequest): Promise<void> {
    return this.cloudPrnt.confirm(secret, requestOf(http)).catch(refuse);
  }

  @Post('sdp')
  @Route('Server Direct Print: poll, or report', { access: 'open', answers: 'text/xml' })
  @NeverCached()
  async serverDirectPrint(
    @Param('secret') secret: string,
    @Req() { headers }: FastifyRequest,
    @Res() reply: FastifyReply,
    @Body() body?: Buffer,
  ): Promise<void> {
    if (!body?.length && !headers.authorization) throw digestChallenge();
    const answer = await this.sdp.answer(secret, body ?? NO_BODY).catch(refuse);
    void reply.type('text/xml; charset=utf-8').send(bufferOf(answer ?? NO_BODY));
  }
}

const requestOf = ({ url, headers }: FastifyRequest): CloudPrntRequest =>
  readCloudPrntRequest(url.replace(/^[^?]*/, ''), headers);

const bufferOf = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

function refuse(error: unknown): never {
  throw error instanceof BadPollError ? new Problem(400, 'bad-poll', error.message) : error;
}

/**
 * An Epson that was given a password sends an empty request first, and goes on only if it is
 * challenged. Its answer is not checked, since the URL is the secret.
 */
function digestChallenge(): Problem {
  const challenge = `Digest realm="Tearbar", qop="auth", algorithm=MD5, nonce="${randomUUID()}"`;
  return new Problem(401, 'unauthorized', 'The request is empty.', undefined, {
    'www-authenticate': challenge,
  });
}
