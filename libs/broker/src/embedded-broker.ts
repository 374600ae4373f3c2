import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { agentNamed, topics } from '@tearbar/protocol';
import { hashOf } from '@tearbar/runtime';
import { Aedes, type AuthenticateError, type Client } from 'aedes';
import { PacketMeter } from './packet-meter';
import { SendBuffers } from './send-buffers';

const [SERVER_UNAVAILABLE, NOT_AUTHORIZED] = [3, 5];
/** The largest packet that the broker reads: before a login, and from an agent. */
const LARGEST = { stranger: 4096, agent: 16 * 2 ** 20 };
const LOGIN_MS = 10_000;

export interface BrokerOptions {
  host: string;
  port: number;
  tls?: { cert: Buffer; key: Buffer };
  /** The login of the server's own roles, which may use every topic. */
  server: { username: string; password: string };
  isAgent(agent: string, password: string): Promise<boolean>;
}

export interface Broker {
  port: number;
  disconnect(agent: string): void;
  close(): Promise<void>;
}

/** The embedded broker. It stores nothing, and lets an agent use its own two topics only. */
export async function startBroker(options: BrokerOptions): Promise<Broker> {
  const servers = new WeakSet<Client>();
  const agents = new WeakMap<Client, string>();
  const sockets = new Map<Socket, Client>();

  const buffers = new SendBuffers();

  const admit = async (client: Client, username: string, password: string): Promise<boolean> => {
    const { server } = options;
    if (username === server.username && hashOf(password) === hashOf(server.password)) {
      return Boolean(servers.add(client));
    }
    const agent = agentNamed(username);
    // A client id of its choosing would let it push another agent off the broker.
    if (agent === undefined || (client.id !== username && agentNamed(client.id) !== undefined))
      return false;
    if (client.id.startsWith('tearbar-') || !(await options.isAgent(agent, password))) return false;
    buffers.add(client.conn as Socket);
    return Boolean(agents.set(client, agent));
  };
  const may = (client: Client | null, topic: string, own: (agent: string) => string): boolean => {
    const agent = client && agents.get(client);
    return agent ? topic === own(agent) : client !== null && servers.has(client);
  };
  const refusal = (returnCode: number): AuthenticateError =>
    Object.assign(new Error('Refused'), { returnCode });

  const aedes = await Aedes.createBroker({
    concurrency: 10_000,
    connectTimeout: LOGIN_MS,
    maxClientsIdLength: 128,
    authenticate: (client, username = '', password, done) =>
      void admit(client, username, String(password ?? '')).then(
        (admitted) => done(admitted ? null : refusal(NOT_AUTHORIZED), admitted),
        () => done(refusal(SERVER_UNAVAILABLE), false),
      ),
    authorizePublish: (client, packet, done) => {
      packet.retain = false;
      done(may(client, packet.topic, topics.up) ? null : new Error('Not its topic'));
    },
    authorizeForward: (client, packet) =>
      !agents.has(client) || buffers.hasRoom(client.conn as Socket, packet.payload.length)
        ? packet
        : null,
    authorizeSubscribe: (client, subscription, done) =>
      done(null, may(client, subscription.topic, topics.down) ? subscription : null),
  });

  const serve = (socket: Socket): void => {
    const client = aedes.handle(socket);
    const meter = new PacketMeter();
    sockets.set(socket, client);
    socket.on('close', () => sockets.delete(socket));
    socket.on('data', (chunk) => {
      const largest = agents.has(client) ? LARGEST.agent : LARGEST.stranger;
      if (!servers.has(client) && meter.largestIn(chunk) > largest) socket.destroy();
    });
  };
  const listener = options.tls
    ? createTlsServer({ ...options.tls, noDelay: true, handshakeTimeout: LOGIN_MS }, serve).on(
        'tlsClientError',
        (_error, socket) => socket.destroy(),
      )
    : createServer({ noDelay: true }, serve);
  try {
    await once(listener.listen(options.port, options.host), 'listening');
  } catch (error) {
    aedes.close();
    throw error;
  }

  return {
    port: (listener.address() as AddressInfo).port,
    disconnect: (agent) => {
      for (const client of sockets.values()) if (agents.get(client) === agent) client.close();
    },
    close: async () => {
      listener.close();
      await new Promise<void>((resolve) => aedes.close(resolve));
      for (const socket of sockets.keys()) socket.destroy();
    },
  };
}
