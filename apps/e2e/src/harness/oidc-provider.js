import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { URLSearchParams } from 'node:url';
import Provider from 'oidc-provider';

const CLIENT = { client_id: 'tearbar', client_secret: 'a secret/with+signs' };
/** In place of the provider's own pages, which load a font from the internet. */
const LOGIN_PAGE = '<form method="post"><input name="login" aria-label="Login"></form>';
const HOUR = 3600;

/**
 * A real OpenID Connect provider, on another site than 127.0.0.1 as a browser counts sites.
 * `accounts` holds each login's claims.
 */
export async function startProvider(redirectUri) {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const issuer = `http://localhost:${server.address().port}`;
  const accounts = new Map();
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const provider = new Provider(issuer, {
    clients: [{ ...CLIENT, redirect_uris: [redirectUri] }],
    jwks: { keys: [privateKey.export({ format: 'jwk' })] },
    cookies: { keys: [randomUUID()] },
    claims: { email: ['email', 'email_verified'], profile: ['name'] },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: HOUR, Grant: HOUR, IdToken: HOUR, Interaction: HOUR, Session: HOUR },
    renderError: (context, out) => void (context.body = out),
    findAccount: (_context, sub) => ({
      accountId: sub,
      claims: () => ({ sub, ...accounts.get(sub) }),
    }),
  });

  async function interact(request, response) {
    if (request.method === 'GET')
      return response.setHeader('content-type', 'text/html').end(LOGIN_PAGE);
    const accountId = new URLSearchParams(await text(request)).get('login');
    if (!accounts.has(accountId))
      return provider.interactionFinished(request, response, { error: 'access_denied' });
    const grant = new provider.Grant({ accountId, clientId: CLIENT.client_id });
    grant.addOIDCScope('openid email profile');
    const result = { login: { accountId }, consent: { grantId: await grant.save() } };
    return provider.interactionFinished(request, response, result);
  }

  const serve = provider.callback();
  server.on('request', (request, response) =>
    (request.url.startsWith('/interaction/') ? interact : serve)(request, response),
  );
  return {
    issuer,
    accounts,
    env: {
      TEARBAR_OIDC_ISSUER: issuer,
      TEARBAR_OIDC_CLIENT_ID: CLIENT.client_id,
      TEARBAR_OIDC_CLIENT_SECRET: CLIENT.client_secret,
      TEARBAR_OIDC_NAME: 'Head office',
    },
    stop: () => server.close().closeAllConnections(),
  };
}
