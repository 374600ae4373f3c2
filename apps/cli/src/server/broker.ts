import { startBroker } from '@tearbar/messaging';
import { type Cleanup, hashOf, newSecret } from '@tearbar/runtime';
import type { Services } from '@tearbar/services';
import { listenFailure, reachable } from './addresses';
import type { Settings } from './settings';

export interface Arrangement {
  /** With the server's own login. */
  url: string;
  forAgents: { url: string } | { port: number };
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
    return { url: mqttUrl, forAgents: { url: publicMqttUrl ?? withoutLogin.href } };
  }
  const server = { username: 'tearbar', password: await sharedPassword(services) };
  const port = settings.roles.includes('broker')
    ? await run(settings, server, services, cleanup)
    : settings.mqttPort;
  return {
    url: `mqtt://${server.username}:${server.password}@${reachable(host)}:${port}`,
    forAgents: publicMqttUrl ? { url: publicMqttUrl } : { port },
  };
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
