/** Checks the URLs of the three services. No message repeats a value: it may hold a password. */

const SCHEMES = {
  DATABASE_URL: ['postgresql', 'postgres'],
  REDIS_URL: ['redis', 'rediss'],
  MQTT_URL: ['mqtt', 'mqtts', 'ws', 'wss'],
};

const PARTS = /^(?<scheme>\w+):\/\/(?<login>[^/?#]*@)?(?<hosts>[^/?#]*)(?<rest>.*)$/s;

export const mustStartWith = (schemes: string[]): string =>
  `must be a URL that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}.`;

export function readServiceUrl(
  name: keyof typeof SCHEMES,
  env: NodeJS.ProcessEnv,
): string | undefined {
  const value = env[name]?.trim();
  if (!value) return undefined;
  const { scheme = '', login = '', hosts = '', rest = '' } = PARTS.exec(value)?.groups ?? {};
  // ioredis takes REDISS:// for a URL without TLS.
  const start = `${scheme.toLowerCase()}://${login}`;
  if (!SCHEMES[name].includes(scheme.toLowerCase()))
    throw new Error(`${name} ${mustStartWith(SCHEMES[name])}`);
  if (hosts.includes(',') && name !== 'REDIS_URL')
    throw new Error(`${name} lists several hosts. Give one address that leads to the primary.`);
  // A login may stand before no host if `?host=` names a socket's folder, but not for the parser.
  const host = hosts || (login && 'localhost');
  if (!host.split(',').every((each) => URL.canParse(start + each + rest)))
    throw new Error(`${name} is not a valid URL. Percent-encode any punctuation in its password.`);
  if (!isDecodable(login)) throw new Error(`${name} has a bare % in its login. Write it as %25.`);
  return start + host + rest;
}

function isDecodable(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}
