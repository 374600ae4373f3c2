import { resolve } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';

const ROLES = ['api', 'renderer', 'tracker', 'broker'] as const;
export type Role = (typeof ROLES)[number];

export interface ServeFlags {
  data: string;
  host: string;
  port: number;
  mqttPort: number;
  role?: Role[];
  broker: boolean;
  publicUrl?: string;
  publicMqttUrl?: string;
  agentGrace: number;
}

export interface Settings extends Omit<ServeFlags, 'role' | 'broker'> {
  roles: Role[];
  adminKey?: string;
  databaseUrl?: string;
  redisUrl?: string;
  mqttUrl?: string;
}

const SHORTEST_KEY = 8;

export function wholeNumber(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 0 to ${most}.`);
  };
}

const hasScheme = (text: string, schemes: string[]): boolean =>
  URL.canParse(text) && schemes.includes(new URL(text).protocol.slice(0, -1));
const mustStartWith = (schemes: string[]): string =>
  `must be a URL that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}.`;

function url(...schemes: string[]): (text: string) => string {
  return (text) => {
    if (hasScheme(text, schemes)) return text.replace(/\/+$/, '');
    throw new InvalidArgumentError(`It ${mustStartWith(schemes)}`);
  };
}

function roles(text: string, before: Role[] = []): Role[] {
  const named = text.split(',').map((name) => ROLES.find((role) => role === name.trim()));
  if (named.includes(undefined))
    throw new InvalidArgumentError(`The roles are ${ROLES.join(', ')}.`);
  return [...before, ...(named as Role[])];
}

/** An option that can also be set as TEARBAR_ and its name in capitals. */
function option(
  flags: string,
  description: string,
  parse?: (text: string, before: never) => unknown,
): Option {
  const made = new Option(flags, description);
  made.env(`TEARBAR_${made.name().toUpperCase().replaceAll('-', '_')}`);
  return parse ? made.argParser(parse as (text: string, before: unknown) => unknown) : made;
}

export function serveOptions(): Record<keyof ServeFlags, Option> {
  const port = wholeNumber(65_535);
  return {
    data: option('--data <dir>', "the embedded database's folder").default('tearbar-data'),
    host: option('--host <host>', 'the address to listen on').default('127.0.0.1'),
    port: option('--port <port>', "the API's port", port).default(8080),
    mqttPort: option('--mqtt-port <port>', "the embedded broker's port", port).default(1883),
    role: option('--role <role>', `run only this: ${ROLES.join(', ')}`, roles),
    broker: option('--no-broker', 'leave the embedded broker to a process with --role broker'),
    publicUrl: option('--public-url <url>', 'where agents reach the API', url('http', 'https')),
    publicMqttUrl: option(
      '--public-mqtt-url <url>',
      'where agents reach the broker',
      url('mqtt', 'mqtts', 'ws', 'wss'),
    ),
    agentGrace: option(
      '--agent-grace <seconds>',
      "how long past a job's expiry its agent may stay away",
      wholeNumber(30 * 86_400),
    ).default(300),
  };
}

/** Checks everything before anything starts. No message repeats a value: it may hold a password. */
export function readSettings(
  { role, broker, ...flags }: ServeFlags,
  env: NodeJS.ProcessEnv,
): Settings {
  const service = (name: string, ...schemes: string[]): string | undefined => {
    const value = env[name] || undefined;
    if (value === undefined || hasScheme(value, schemes)) return value;
    throw new Error(`${name} ${mustStartWith(schemes)}`);
  };
  const databaseUrl = service('DATABASE_URL', 'postgresql', 'postgres');
  const redisUrl = service('REDIS_URL', 'redis', 'rediss');
  const mqttUrl = service('MQTT_URL', 'mqtt', 'mqtts', 'ws', 'wss');

  const adminKey = env.TEARBAR_ADMIN_KEY?.trim() || undefined;
  if (adminKey !== undefined && (adminKey.length < SHORTEST_KEY || /[^!-~]/.test(adminKey))) {
    throw new Error(
      `TEARBAR_ADMIN_KEY must be at least ${SHORTEST_KEY} ASCII characters, with no spaces.`,
    );
  }
  if (role && !databaseUrl) {
    throw new Error('--role needs DATABASE_URL: the embedded database serves one process only.');
  }
  if (role?.includes('broker') && mqttUrl)
    throw new Error('--role broker and MQTT_URL exclude each other.');

  const chosen = role ?? ['api', 'renderer', 'tracker'];
  const hostsBroker = broker && !mqttUrl && chosen.includes('api');
  const roles = [...new Set<Role>(hostsBroker ? [...chosen, 'broker'] : chosen)];
  return { ...flags, data: resolve(flags.data), roles, adminKey, databaseUrl, redisUrl, mqttUrl };
}
