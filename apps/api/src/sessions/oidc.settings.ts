export interface OidcSettings {
  issuer: URL;
  clientId: string;
  /** A public client has none. */
  clientSecret?: string;
  /** What the sign-in page calls the provider. */
  name: string;
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** Nothing if no provider is set up. */
export function readOidcSettings(env: NodeJS.ProcessEnv): OidcSettings | undefined {
  const [url, clientId, clientSecret, name] = ['ISSUER', 'CLIENT_ID', 'CLIENT_SECRET', 'NAME'].map(
    (part) => env[`TEARBAR_OIDC_${part}`]?.trim() || undefined,
  );
  if (!url && !clientId) return undefined;
  if (!url || !clientId)
    throw new Error('Set both TEARBAR_OIDC_ISSUER and TEARBAR_OIDC_CLIENT_ID, or neither.');
  const issuer = URL.canParse(url) ? new URL(url) : undefined;
  const isLocal = issuer?.protocol === 'http:' && LOOPBACK.test(issuer.hostname);
  if (!issuer || (issuer.protocol !== 'https:' && !isLocal))
    throw new Error('TEARBAR_OIDC_ISSUER must start with https://, unless it is on loopback.');
  return { issuer, clientId, clientSecret, name: name ?? issuer.hostname };
}
