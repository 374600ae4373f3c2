import { Body, Controller, Delete, Get, Post, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Authenticator, bearerOf, unauthorized } from '../access/authenticator';
import { refuseCrossSite, sessionCookieOf, setSessionCookie } from '../access/session-cookie';
import { SESSION_PATH } from '../http/paths';
import { Route } from '../http/route';
import { ApiSettings } from '../settings';
import { PasswordsService } from './passwords.service';
import {
  sessionSchema,
  type SessionView,
  sessionView,
  type SignIn,
  signIn,
} from './session.schemas';
import { SessionsService } from './sessions.service';

/** Lets a page work with a credential that none of its scripts can read. */
@Controller(SESSION_PATH)
export class SessionController {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly sessions: SessionsService,
    private readonly passwords: PasswordsService,
    private readonly settings: ApiSettings,
  ) {}

  @Post()
  @Route('Sign in. Trades a key, or an email address and a password, for a cookie', {
    access: 'open',
    answers: sessionSchema,
    status: 201,
  })
  async create(
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
    @Body({ schema: signIn }) body: SignIn,
  ): Promise<SessionView> {
    refuseCrossSite(request, this.settings.publicUrl);
    if (body?.email !== undefined) {
      const user = await this.passwords.signIn(body.email, body.password ?? '', request.ip);
      return this.sessions.startFor(user, reply);
    }
    const key = body?.key || bearerOf(request);
    if (!key) throw unauthorized('Send the key to sign in with, as {"key": "KEY"}.');
    const { caller } = await this.authenticator.verify({ key });
    return this.sessions.start(caller.key.hash, reply);
  }

  @Get()
  @Route('Read the key or user behind this cookie or bearer key. 401 without either', {
    access: 'open',
    answers: sessionSchema,
  })
  async read(@Req() request: FastifyRequest): Promise<SessionView> {
    return sessionView(await this.authenticator.verify(this.authenticator.credentialOf(request)));
  }

  @Delete()
  @Route('End the session of this cookie', { access: 'open' })
  async remove(
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    refuseCrossSite(request, this.settings.publicUrl);
    await this.sessions.end(sessionCookieOf(request) ?? '');
    setSessionCookie(reply, '', 0);
  }
}
