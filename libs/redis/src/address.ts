import { isIP } from 'node:net';
import { checkServerIdentity, type ConnectionOptions } from 'node:tls';

export interface Node {
  host: string;
  port: number;
}

export interface Login {
  username?: string;
  password?: string;
}

/** `redis[s]://[USER]:PASSWORD@HOST[:PORT][,HOST[:PORT]...][/DB][?OPTION=VALUE...]` */
export interface RedisAddress {
  /** Any one of them is enough to find the others. */
  nodes: Node[];
  secure: boolean;
  login: Login;
  db: number;
  /** The name under which the Sentinels know the primary. */
  name?: string;
  sentinelLogin?: Login;
  /** Other options of ioredis. */
  options: object;
}

const PARTS = /^(?<start>rediss?:\/\/(?:[^/?#]*@)?)(?<hosts>[^/?#]*)(?<end>.*)$/is;

export function readAddress(text: string): RedisAddress {
  const { start = '', hosts = '', end = '' } = PARTS.exec(text)?.groups ?? {};
  const urls = hosts.split(',').map((host) => new URL(start + host + end));
  const [{ protocol, username, password, pathname, searchParams }] = urls as [URL];
  const query = Object.fromEntries(searchParams);
  const { name, sentinelUsername, sentinelPassword, family, db, ...options } = query;
  const address = {
    nodes: urls.map(({ hostname, port }) => ({
      host: hostname.replace(/^\[|]$/g, '') || 'localhost',
      port: Number(port || 6379),
    })),
    secure: protocol === 'rediss:',
    login: {
      username: decodeURIComponent(username) || query.username,
      password: decodeURIComponent(password) || query.password,
    },
    db: Number(pathname.slice(1) || db || 0),
    name,
    sentinelLogin: sentinelPassword
      ? { username: sentinelUsername, password: sentinelPassword }
      : undefined,
    options: { ...options, ...(family && { family: Number(family) }) },
  };
  if (Number.isInteger(address.db)) return address;
  throw new Error(
    "The path of REDIS_URL must be a database's number. Name a Sentinel's primary with ?name=NAME.",
  );
}

/** ioredis names no server in TLS by itself, and hosted services choose their certificate by it. */
export function tlsForNode(
  { secure }: RedisAddress,
  { host }: Node,
): ConnectionOptions | undefined {
  if (!secure) return undefined;
  return isIP(host) ? {} : { servername: host };
}

/** Sentinels and clusters name nodes by address, and their certificate often has only the URL's name. */
export function tlsForAnyNode({ secure, nodes }: RedisAddress): ConnectionOptions | undefined {
  if (!secure) return undefined;
  return {
    checkServerIdentity: (host, certificate) =>
      nodes.some((node) => !checkServerIdentity(node.host, certificate))
        ? undefined
        : checkServerIdentity(host, certificate),
  };
}
