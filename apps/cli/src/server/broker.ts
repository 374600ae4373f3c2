import { X509Certificate } from 'node:crypto';
import { connect, isIP } from 'node:net';
import type { Duplex } from 'node:stream';
import { type ConnectionOptions, connect as connectTls } from 'node:tls';
import { MosquittoLogins, startBroker } from '@tearbar/broker';
import { type Cleanup, hashOf, newSecret } from '@tearbar/runtime';
import type { Services } from '@tearbar/services';
import { listenFailure, localHostFor } from './addresses';
import type { Settings } from './settings';

export interface BrokerAccess {
  /** With the server's own login. */
  url: string;
  /** Whether it can deal agents' messages out among several trackers. */
  shares: boolean;
  tls?: ConnectionOptions;
  forAgents: { url: string } | { port: number };
  grantLogin?: (agent: string, password: string) => Promise<void>;
}

/** Works out which broker this process uses, and starts it if it is this process's to run. */
export async function setUpBroker(
  settings: Settings,
  services: Services,
  cleanup: Cleanup,
): Promise<BrokerAccess> {
  const { host, mqttUrl, publicMqttUrl } = settings;
  if (mqttUrl) {
    const withoutLogin = Object.assign(new URL(mqttUrl), { username: '', password: '' });
    const logins = settings.roles.includes('api')
      ? await manageLogins(mqttUrl, services, cleanup)
      : undefined;
    return {
      url: mqttUrl,
      shares: true,
      forAgents: { url: publicMqttUrl ?? withoutLogin.href },
      grantLogin: logins?.grant.bind(logins),
    };
  }
  const server = { username: 'tearbar', password: await sharedPassword(services) };
  const port = settings.roles.includes('broker')
    ? await startEmbeddedBroker(settings, server, services, cleanup)
    : settings.mqttPort;
  return {
    url: `${settings.tls ? 'mqtts' : 'mqtt'}://${server.username}:${server.password}@${localHostFor(host)}:${port}`,
    shares: false,
    tls: settings.tls && pinnedCertificate(settings.tls.cert),
    forAgents: publicMqttUrl ? { url: publicMqttUrl } : { port },
  };
}

/** The way to open a bare connection to the broker, unless that speaks only WebSocket itself. */
export function brokerDialer({ url, tls }: BrokerAccess): (() => Duplex) | undefined {
  const { protocol, hostname, port } = new URL(url);
  const host = hostname.replace(/^\[|]$/g, '');
  if (protocol === 'mqtt:') return () => connect(Number(port || 1883), host).setNoDelay();
  if (protocol !== 'mqtts:') return undefined;
  // Node sends no name unless it is given one, and a proxy in front of the broker may route by it.
  const servername = isIP(host) ? undefined : host;
  return () => connectTls(Number(port || 8883), host, { servername, ...tls }).setNoDelay();
}

/** The server reaches its own broker at an address that the certificate does not name. */
function pinnedCertificate(chain: Buffer): ConnectionOptions {
  const own = new X509Certificate(chain);
  return {
    ca: own.toString(),
    allowPartialTrustChain: true,
    checkServerIdentity: (_host, { raw }) =>
      raw.equals(own.raw) ? undefined : new Error('The broker has another certificate'),
  };
}

async function manageLogins(
  url: string,
  { database, bus, log }: Services,
  cleanup: Cleanup,
): Promise<MosquittoLogins> {
  const logins = new MosquittoLogins(url, database, log);
  cleanup.add(() => logins.close());
  bus.on('agent-login', () => logins.review());
  await logins.waitForSetup();
  return logins;
}

async function startEmbeddedBroker(
  { host, mqttPort: port, tls }: Settings,
  server: { username: string; password: string },
  { database, presence, bus }: Services,
  cleanup: Cleanup,
): Promise<number> {
  const isAgent = async (id: string, password: string): Promise<boolean> =>
    (await database.prisma.agent.count({ where: { id, passwordHash: hashOf(password) } })) > 0;
  const broker = await startBroker({ host, port, tls, server, isAgent }).catch(
    listenFailure(host, port, '--mqtt-port'),
  );
  cleanup.add(() => broker.close());
  bus.on('agent-login', (agent) => broker.disconnect(agent));
  // No agent is connected to a broker that has just started, and the last one sent no wills.
  await presence.markSilentOffline(0);
  return broker.port;
}

/** The first process to start chooses it. */
async function sharedPassword({ database: { prisma } }: Services): Promise<string> {
  const name = 'broker';
  await prisma.secret.createMany({ data: { name, value: newSecret() }, skipDuplicates: true });
  return (await prisma.secret.findUniqueOrThrow({ where: { name } })).value;
}
