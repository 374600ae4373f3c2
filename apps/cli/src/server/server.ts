import { type DemoPrinters, ensureFirstKey, startApi } from '@tearbar/api';
import { migrate } from '@tearbar/database';
import { startRenderer } from '@tearbar/renderer';
import type { Cleanup, Log } from '@tearbar/runtime';
import { connectServices, withBroker } from '@tearbar/services';
import { startTracker } from '@tearbar/tracker';
import { listenFailure, reachable } from './addresses';
import { arrangeBroker, dialerOf } from './broker';
import { embeddedDatabase, MIGRATIONS } from './database';
import { serveMonitoring } from './monitoring';
import type { Settings } from './settings';

/** Starts the chosen roles and whatever they need. Each part adds its own way to stop to `cleanup`. */
export async function startServer(
  settings: Settings,
  log: Log,
  cleanup: Cleanup,
  showKey: (key: string) => void,
  demo?: DemoPrinters,
): Promise<{ url?: string }> {
  const { roles, redisUrl, agentGrace, retention } = settings;
  const databaseUrl = settings.databaseUrl ?? (await embeddedDatabase(settings.data, log, cleanup));
  for (const name of await migrate(databaseUrl, MIGRATIONS))
    log.info(`Applied the migration ${name}.`);

  const alone = settings.databaseUrl === undefined;
  const services = await connectServices({ databaseUrl, redisUrl, alone }, log, cleanup);
  const broker = await arrangeBroker(settings, services, cleanup);

  if (roles.includes('tracker') || roles.includes('renderer')) {
    const connected = await withBroker(services, broker, cleanup);
    if (roles.includes('tracker'))
      cleanup.add(await startTracker(connected, { agentGrace, retention }));
    if (roles.includes('renderer')) cleanup.add(await startRenderer(connected));
  }

  let url: string | undefined;
  if (roles.includes('api')) {
    const { host, port, publicUrl, tls, rateLimit, maxBacklog } = settings;
    const made = await ensureFirstKey(services.database, settings.adminKey);
    if (made) showKey(made);
    const api = await startApi(services, {
      ...{ host, port, publicUrl, tls, rateLimit, maxBacklog, demo },
      broker: broker.forAgents,
      grantLogin: broker.grantLogin,
      dialBroker: dialerOf(broker),
    }).catch(listenFailure(host, port, '--port'));
    cleanup.add(() => api.stop());
    url = `${tls ? 'https' : 'http'}://${reachable(host)}:${api.port}`;
  }
  // Last, so that a process that passes its health check has started.
  await serveMonitoring(settings, services, cleanup);
  return { url };
}
