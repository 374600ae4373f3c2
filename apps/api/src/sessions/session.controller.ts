import { Body, Controller, Delete, Get, Post, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Authenticator, bearerOf, unauthorized } from '../access/authenticator';
import { refuseCrossSite, sessionCookieOf, setSessionCookie } from '../access/session-cookie';
import { SESSION_PATH } from '../http/paths';
import { Route } from '../http/route';
import { ApiSettings } from '../settings';
import {
  sessionSchema,
  type SessionView,
  sessionView,
  type SignIn,
  signIn,
} from './session.schemas';
import { SESSION_SECONDS, SessionsService } from './sessions.service';

/** Lets a page work with a key that none of its scripts can read. */
@Controller(SESSION_PATH)
export class SessionController {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly sessions: SessionsService,
    private readonly settings: ApiSettings,
  ) {}

  @Post()
  @Route('Trade a key for a cookie', { access: 'open', answers: sessionSchema, status: 201 })
  async create(
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
    @Body({ schema: signIn }) body: SignIn,
  ): Promise<SessionView> {
    refuseCrossSite(request, this.settings.publicUrl);
    const key = body?.key || bearerOf(request);
    if (!key) throw unauthorized('Send the key to sign in with, as {"key": "KEY"}.');
    const { caller } = await this.authenticator.verify({ key });
    const { cookie, expiresAt } = await this.sessions.start(caller);
    setSessionCookie(reply, cookie, SESSION_SECONDS);
    return sessionView({ caller, expiresAt });
  }

  @Get()
  @Route('Read the key behind this cookie or bearer key. 401 without either', {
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
