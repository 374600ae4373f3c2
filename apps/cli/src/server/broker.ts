import { MosquittoLogins, startBroker } from '@tearbar/messaging';
import { type Cleanup, hashOf, newSecret } from '@tearbar/runtime';
import type { Services } from '@tearbar/services';
import { listenFailure, reachable } from './addresses';
import type { Settings } from './settings';

export interface Arrangement {
  /** With the server's own login. */
  url: string;
  /** Whether it can deal agents' messages out among several trackers. */
  shares: boolean;
  forAgents: { url: string } | { port: number };
  grantLogin?: (agent: string, password: string) => Promise<void>;
}

/** Works out which broker this process uses, and starts it if it is this process's to run. */
export async function arrangeBroker(
  settings: Settings,
  services: Services,
  cleanup: Cleanup,
): Promise<Arrangement> {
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
    ? await run(settings, server, services, cleanup)
    : settings.mqttPort;
  return {
    url: `mqtt://${server.username}:${server.password}@${reachable(host)}:${port}`,
    shares: false,
    forAgents: publicMqttUrl ? { url: publicMqttUrl } : { port },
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
  await logins.settle();
  return logins;
}

async function run(
  { host, mqttPort: port }: Settings,
  server: { username: string; password: string },
  { database, presence, bus }: Services,
  cleanup: Cleanup,
): Promise<number> {
  const isAgent = async (agent: string, password: string): Promise<boolean> =>
    (
      await database.query(
        'SELECT FROM agents WHERE id = $1 AND password_hash = $2',
        agent,
        hashOf(password),
      )
    ).length > 0;
  const broker = await startBroker({ host, port, server, isAgent }).catch(
    listenFailure(host, port, '--mqtt-port'),
  );
  cleanup.add(() => broker.close());
  bus.on('agent-login', (agent) => broker.disconnect(agent));
  // No agent is connected to a broker that has just started, and the last one sent no wills.
  await presence.timeOut(0);
  return broker.port;
}

async function sharedPassword({ database }: Services): Promise<string> {
  const [secret] = await database.query<{ value: string }>(
    `INSERT INTO secrets (name, value) VALUES ('broker', $1)
     ON CONFLICT (name) DO UPDATE SET value = secrets.value RETURNING value`,
    newSecret(),
  );
  return String(secret?.value);
}
