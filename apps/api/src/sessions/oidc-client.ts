import { Inject, Injectable } from '@nestjs/common';
import { type Log, messageOf, newSecret } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import type { Configuration } from 'openid-client';
import { Problem } from '../http/problem';
import { readOidcSettings } from './oidc.settings';

const TIMEOUT_SECONDS = 10;

/** What binds the provider's answer to the browser that began the sign-in. */
export interface Checks {
  state: string;
  nonce: string;
  verifier: string;
}

export interface Identity {
  /** The issuer and the subject, with a space between. */
  subject: string;
  /** Only if the provider has verified it. */
  email?: string;
  name?: string;
}

// Loaded late, since most servers have no provider.
const library = (): Promise<typeof import('openid-client')> => import('openid-client');

/** OpenID Connect's authorization code flow, with PKCE. */
@Injectable()
export class OidcClient {
  readonly settings = readOidcSettings(process.env);
  private configuration?: Configuration;

  constructor(@Inject(LOG) private readonly log: Log) {}

  async authorizationUrl(redirectUri: string): Promise<{ url: string; checks: Checks }> {
    const [oidc, configuration] = [await library(), await this.discover()];
    const checks = { state: newSecret(), nonce: newSecret(), verifier: newSecret() };
    const { href } = oidc.buildAuthorizationUrl(configuration, {
      redirect_uri: redirectUri,
      scope: 'openid email profile',
      state: checks.state,
      nonce: checks.nonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(checks.verifier),
      code_challenge_method: 'S256',
    });
    return { url: href, checks };
  }

  /** `callback` is the redirect URI with the provider's query. */
  async identify(callback: URL, { state, nonce, verifier }: Checks): Promise<Identity> {
    const [oidc, configuration] = [await library(), await this.discover()];
    try {
      const tokens = await oidc.authorizationCodeGrant(configuration, callback, {
        expectedState: state,
        expectedNonce: nonce,
        pkceCodeVerifier: verifier,
      });
      const token = tokens.claims();
      if (!token) throw new Error('It sent no ID token.');
      // A provider may keep the address out of the ID token.
      const { email, email_verified, name } =
        token.email_verified === undefined && configuration.serverMetadata().userinfo_endpoint
          ? {
              ...token,
              ...(await oidc.fetchUserInfo(configuration, tokens.access_token, token.sub)),
            }
          : token;
      return {
        subject: `${token.iss} ${token.sub}`,
        // Amazon Cognito sends the boolean as a string.
        email: String(email_verified) === 'true' && typeof email === 'string' ? email : undefined,
        name: typeof name === 'string' ? name : undefined,
      };
    } catch (error) {
      throw this.failure(error);
    }
  }

  /** At the first sign-in, so that a provider that is down does not keep the server from starting. */
  private async discover(): Promise<Configuration> {
    if (!this.settings)
      throw new Problem(404, 'not-found', 'This server has no OpenID Connect provider.');
    if (this.configuration) return this.configuration;
    const { issuer, clientId, clientSecret } = this.settings;
    const oidc = await library();
    const login: import('openid-client').ClientAuth = (server, ...request) => {
      // A provider that lists no methods takes Basic.
      const methods = server.token_endpoint_auth_methods_supported ?? ['client_secret_basic'];
      const method = methods.includes('client_secret_basic')
        ? oidc.ClientSecretBasic
        : oidc.ClientSecretPost;
      return (clientSecret ? method(clientSecret) : oidc.None())(server, ...request);
    };
    const execute = issuer.protocol === 'http:' ? [oidc.allowInsecureRequests] : [];
    this.configuration = await oidc
      .discovery(issuer, clientId, undefined, login, { execute, timeout: TIMEOUT_SECONDS })
      .catch((error: unknown): never => {
        throw this.failure(error);
      });
    return this.configuration;
  }

  private failure(error: unknown): Problem {
    const { error: code } = Object(error) as { error?: unknown };
    const cause = `${messageOf(error)}${typeof code === 'string' ? ` (${code.slice(0, 100)})` : ''}`;
    this.log.warn(`A sign-in through OpenID Connect failed: ${cause}`);
    const detail = `${this.settings?.name} did not sign you in. The server's log has the cause.`;
    return new Problem(502, 'provider-failed', detail);
  }
}
