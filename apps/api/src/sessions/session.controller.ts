import { Body, Controller, Delete, Get, Post, Req, Res } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { Bus } from '@tearbar/bus';
import { hashOf, newSecret } from '@tearbar/runtime';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Route } from '../http/route';
import { timestamp } from '../http/validation';
import { keySchema, keyView } from '../keys/key.schemas';
import { ApiSettings } from '../settings';
import { Authenticator, bearerOf, unauthorized } from '../access/authenticator';
import { cookieOf, refuseCrossSite, SESSION_PATH, sessionCookie } from '../access/cookie';
import type { Holder } from '../access/keyring';

const SESSION_SECONDS = 30 * 86_400;

const signIn = z
  .strictObject({ key: z.string().trim().max(1000).optional().describe('Or as the bearer key.') })
  .optional();
const sessionSchema = z
  .object({ key: keySchema, expiresAt: timestamp.nullable() })
  .meta({ id: 'Session' });
type SessionView = z.infer<typeof sessionSchema>;

const view = ({ caller, expiresAt }: Holder): SessionView => ({
  key: keyView(caller.key),
  expiresAt: expiresAt?.toISOString() ?? null,
});

/** Lets a page work with a key that none of its scripts can read. */
@Controller(SESSION_PATH)
export class SessionController {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly settings: ApiSettings,
  ) {}

  @Post()
  @Route('Trade a key for a cookie', { access: 'open', answers: sessionSchema, status: 201 })
  async create(
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
    @Body({ schema: signIn }) body: z.infer<typeof signIn>,
  ): Promise<SessionView> {
    refuseCrossSite(request, this.settings.publicUrl);
    const key = body?.key || bearerOf(request);
    if (!key) throw unauthorized('Send the key to sign in with, as {"key": "KEY"}.');
    const { caller } = await this.authenticator.verify({ key });
    const [session, expiresAt] = [newSecret(), new Date(Date.now() + SESSION_SECONDS * 1000)];
    await this.database.prisma.session.create({
      data: { hash: hashOf(session), keyHash: caller.key.hash, expiresAt },
    });
    void reply.header('set-cookie', sessionCookie(request, session, SESSION_SECONDS));
    const keyExpiry = caller.key.expiresAt;
    return view({ caller, expiresAt: keyExpiry && keyExpiry < expiresAt ? keyExpiry : expiresAt });
  }

  @Get()
  @Route('Read the key behind this cookie or bearer key. 401 without either', {
    access: 'open',
    answers: sessionSchema,
  })
  async read(@Req() request: FastifyRequest): Promise<SessionView> {
    return view(await this.authenticator.verify(this.authenticator.credentialOf(request)));
  }

  @Delete()
  @Route('End the session of this cookie', { access: 'open' })
  async remove(
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    refuseCrossSite(request, this.settings.publicUrl);
    const hash = hashOf(cookieOf(request) ?? '');
    const { count } = await this.database.prisma.session.deleteMany({ where: { hash } });
    if (count > 0) this.bus.publish('key');
    void reply.header('set-cookie', sessionCookie(request, '', 0));
  }
}
