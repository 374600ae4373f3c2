import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { type Certificate, readCertificate } from './certificate';
import { mustStartWith, readServiceUrl } from './service-urls';

const ROLES = ['api', 'renderer', 'tracker', 'broker'] as const;
export type Role = (typeof ROLES)[number];

const DAY = 86_400;
const DEFAULTS = {
  rateLimit: 6000,
  maxBacklog: 10_000,
  keepContents: 7 * DAY,
  keepHistory: 90 * DAY,
  keepAudit: 365 * DAY,
  metricsHost: '127.0.0.1',
};

export interface ServeFlags extends Partial<typeof DEFAULTS> {
  data: string;
  host: string;
  port: number;
  mqttPort: number;
  role?: Role[];
  broker: boolean;
  publicUrl?: string;
  publicMqttUrl?: string;
  agentGrace: number;
  tlsCert?: string;
  tlsKey?: string;
  metricsPort?: number;
  agentPackage?: string;
}

export interface Settings extends Omit<ServeFlags, 'role' | 'broker'> {
  roles: Role[];
  rateLimit: number;
  maxBacklog: number;
  metricsHost: string;
  retention: { contents: number; history: number; audit: number };
  tls?: Certificate;
  adminKey?: string;
  databaseUrl?: string;
  redisUrl?: string;
  mqttUrl?: string;
}

const SHORTEST_KEY = 8;

export function wholeNumber(most: number, least = 0): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

const hasScheme = (text: string, schemes: string[]): boolean =>
  URL.canParse(text) && schemes.some((scheme) => text.toLowerCase().startsWith(`${scheme}://`));

function url(...schemes: string[]): (text: string) => string {
  return (text) => {
    if (hasScheme(text, schemes)) return text.replace(/\/+$/, '');
    throw new InvalidArgumentError(`It ${mustStartWith(schemes)}`);
  };
}

function existingFile(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) return resolve(path);
  throw new InvalidArgumentError('There is no such file.');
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
  const century = 36_500 * DAY;
  return {
    data: option('--data <dir>', "the embedded database's folder").default('tearbar-data'),
    host: option('--host <host>', 'the address to listen on').default('127.0.0.1'),
    port: option('--port <port>', "the API's port", port).default(8080),
    mqttPort: option('--mqtt-port <port>', "the embedded broker's port", port).default(1883),
    role: option('--role <role>', `run only this: ${ROLES.join(', ')}`, roles),
    // No variable, since any value of it would count as yes.
    broker: new Option('--no-broker', 'leave the embedded broker to a process with --role broker'),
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
    agentPackage: option(
      '--agent-package <file>',
      "hand boxes this package of the agent, in place of the server's own",
      existingFile,
    ),
    tlsCert: option(
      '--tls-cert <file>',
      'a PEM certificate chain, for the API and the embedded broker',
    ),
    tlsKey: option('--tls-key <file>', 'its private key'),
    rateLimit: option(
      '--rate-limit <requests>',
      "a key's requests a minute; 0 for no limit",
      wholeNumber(1e9),
    ).default(DEFAULTS.rateLimit),
    maxBacklog: option(
      '--max-backlog <jobs>',
      'the most unfinished jobs for one printer',
      wholeNumber(100_000, 1),
    ).default(DEFAULTS.maxBacklog),
    keepContents: option(
      '--keep-contents <seconds>',
      "how long a finished ticket's contents are kept",
      wholeNumber(century),
    ).default(DEFAULTS.keepContents, '7 days'),
    keepHistory: option(
      '--keep-history <seconds>',
      'how long finished jobs, orders and events are kept',
      wholeNumber(century, 2 * DAY),
    ).default(DEFAULTS.keepHistory, '90 days'),
    keepAudit: option(
      '--keep-audit <seconds>',
      'how long the audit log is kept',
      wholeNumber(century, DAY),
    ).default(DEFAULTS.keepAudit, '365 days'),
    metricsPort: option(
      '--metrics-port <port>',
      'serve /metrics, /healthz and /readyz here too, with no key',
      wholeNumber(65_535, 1),
    ),
    metricsHost: option('--metrics-host <host>', "that port's address").default(
      DEFAULTS.metricsHost,
    ),
  };
}

/** Checks everything before anything starts. No message repeats a value: it may hold a password. */
export function readSettings(given: ServeFlags, env: NodeJS.ProcessEnv): Settings {
  const { role, broker, keepContents, keepHistory, keepAudit, ...flags } = {
    ...DEFAULTS,
    ...given,
  };
  const databaseUrl = readServiceUrl('DATABASE_URL', env);
  const redisUrl = readServiceUrl('REDIS_URL', env);
  const mqttUrl = readServiceUrl('MQTT_URL', env);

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
  if (mqttUrl && !new URL(mqttUrl).password)
    throw new Error(
      "MQTT_URL needs the login of Mosquitto's administrator: mqtt://USER:PASSWORD@HOST.",
    );
  // Contents go with their job.
  const retention = {
    contents: Math.min(keepContents, keepHistory),
    history: keepHistory,
    audit: keepAudit,
  };
  const tls = readCertificate(flags.tlsCert, flags.tlsKey);

  const chosen = role ?? ['api', 'renderer', 'tracker'];
  const hostsBroker = broker && !mqttUrl && chosen.includes('api');
  const roles = [...new Set<Role>(hostsBroker ? [...chosen, 'broker'] : chosen)];
  return {
    ...flags,
    data: resolve(flags.data),
    roles,
    retention,
    tls,
    adminKey,
    databaseUrl,
    redisUrl,
    mqttUrl,
  };
}
