import { Body, Controller, Get, Post, Req, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { isHttps, refuseCrossSite } from '../access/session-cookie';
import { Problem } from '../http/problem';
import { baseUrlOf, RequestOrigin } from '../http/public-url';
import { Route } from '../http/route';
import { ApiSettings } from '../settings';
import { IdentitiesService } from './identities.service';
import { OidcClient } from './oidc-client';
import { linkToken } from './session.schemas';
import { SessionsService } from './sessions.service';

const PATH = '/auth/oidc';
const COOKIE = 'tearbar_oidc';
const COOKIE_SECONDS = 600;

const beginning = z.strictObject({
  token: linkToken.optional(),
  next: z
    .string()
    .max(1000)
    .regex(/^\/(?![/\\])[!-~]*$/, 'This must be a path on this server.')
    .default('/'),
});
/** What the browser keeps while it is at the provider, so that any replica can finish the sign-in. */
const pending = beginning.extend({ state: z.string(), nonce: z.string(), verifier: z.string() });

function pendingIn({ server, headers }: FastifyRequest): z.infer<typeof pending> {
  try {
    return pending.parse(JSON.parse(server.parseCookie(headers.cookie ?? '')[COOKIE] ?? ''));
  } catch {
    throw new Problem(400, 'sign-in-expired', 'This browser has no sign-in under way.');
  }
}

@Controller(PATH)
@ApiExcludeController()
export class OidcController {
  constructor(
    private readonly client: OidcClient,
    private readonly identities: IdentitiesService,
    private readonly sessions: SessionsService,
    private readonly settings: ApiSettings,
  ) {}

  @Post()
  @Route("Get the address of the provider's sign-in", { access: 'open', status: 200 })
  async begin(
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
    @RequestOrigin() origin: string,
    @Body({ schema: beginning }) body: z.infer<typeof beginning>,
  ): Promise<{ url: string }> {
    refuseCrossSite(request, this.settings.publicUrl);
    const { url, checks } = await this.client.authorizationUrl(this.redirectUri(origin));
    void reply.setCookie(COOKIE, JSON.stringify({ ...body, ...checks }), {
      maxAge: COOKIE_SECONDS,
      path: PATH,
      httpOnly: true,
      // A strict cookie would not come back from the provider's site.
      sameSite: 'lax',
      secure: isHttps(request),
    });
    return { url };
  }

  /** A refusal goes to the sign-in page as a code, so that no link can put words on that page. */
  @Get('callback')
  @Route('Sign in with OpenID Connect', { access: 'open', status: 303 })
  async finish(
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
    @RequestOrigin() origin: string,
  ): Promise<void> {
    void reply.clearCookie(COOKIE, { path: PATH }).header('cache-control', 'no-store');
    try {
      const { token, next, ...checks } = pendingIn(request);
      const callback = new URL(this.redirectUri(origin));
      callback.search = new URL(request.url, callback).search;
      const identity = await this.client.identify(callback, checks);
      const user = await (token
        ? this.identities.accept(token, identity)
        : this.identities.userOf(identity));
      await this.sessions.startFor(user, reply);
      void reply.redirect(next, 303);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      void reply.redirect(`/#refused=${error.code}`, 303);
    }
  }

  private redirectUri(origin: string): string {
    return `${baseUrlOf(this.settings, origin)}${PATH}/callback`;
  }
}
