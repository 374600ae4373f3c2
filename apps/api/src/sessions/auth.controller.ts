import { Body, Controller, Get, Post, Req, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Authenticator } from '../access/authenticator';
import { refuseCrossSite } from '../access/session-cookie';
import { Problem } from '../http/problem';
import { Route } from '../http/route';
import { ApiSettings } from '../settings';
import { email } from '../users/user.schemas';
import { OidcClient } from './oidc-client';
import { PasswordsService } from './passwords.service';
import {
  type Acceptance,
  acceptance,
  linkToken,
  type PasswordChange,
  passwordChange,
  type SessionView,
} from './session.schemas';
import { SessionsService } from './sessions.service';

interface Methods {
  hasUsers: boolean;
  mailsResets: boolean;
  /** The name of the OpenID Connect provider. */
  provider: string | null;
}

/** What the sign-in pages need beside `/v1/session`. Programs use keys, so `/docs` leaves these out. */
@Controller('auth')
@ApiExcludeController()
export class AuthController {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly passwords: PasswordsService,
    private readonly sessions: SessionsService,
    private readonly oidc: OidcClient,
    private readonly settings: ApiSettings,
  ) {}

  @Get('methods')
  @Route('List the ways to sign in', { access: 'open', status: 200 })
  async methods(): Promise<Methods> {
    return {
      hasUsers: await this.sessions.hasUsers(),
      mailsResets: this.passwords.canMailResets,
      provider: this.oidc.settings?.name ?? null,
    };
  }

  @Post('invitation')
  @Route('Read whom a link is for, without spending it', { access: 'open', status: 200 })
  async invitation(
    @Body({ schema: z.strictObject({ token: linkToken }) }) { token }: { token: string },
  ): Promise<{ email: string; name: string | null; role: string; isReset: boolean }> {
    const { email, name, role, signedInAt } = await this.passwords.invitee(token);
    return { email, name, role, isReset: signedInAt !== null };
  }

  @Post('accept')
  @Route('Choose a password through a link', { access: 'open', status: 201 })
  async accept(
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
    @Body({ schema: acceptance }) body: Acceptance,
  ): Promise<SessionView> {
    refuseCrossSite(request, this.settings.publicUrl);
    return this.sessions.startFor(await this.passwords.accept(body), reply);
  }

  @Post('password')
  @Route('Change their own password', { access: 'open', status: 201 })
  async changePassword(
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
    @Body({ schema: passwordChange }) body: PasswordChange,
  ): Promise<SessionView> {
    const { caller } = await this.authenticator.verify(this.authenticator.credentialOf(request));
    if (!caller.user) throw new Problem(403, 'forbidden', 'A key has no password.');
    return this.sessions.startFor(
      await this.passwords.change(caller.user, body, request.ip),
      reply,
    );
  }

  @Post('reset')
  @Route('Ask for a link by mail', { access: 'open' })
  reset(
    @Req() request: FastifyRequest,
    @Body({ schema: z.strictObject({ email }) }) body: { email: string },
  ): Promise<void> {
    refuseCrossSite(request, this.settings.publicUrl);
    return this.passwords.requestReset(body.email, request.ip);
  }
}
