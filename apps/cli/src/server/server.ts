import { type DemoPrinters, ensureFirstKey, startApi } from '@tearbar/api';
import { migrate } from '@tearbar/database';
import { startRenderer } from '@tearbar/renderer';
import type { Cleanup, Log } from '@tearbar/runtime';
import { connectServices, withBroker } from '@tearbar/services';
import { startTracker } from '@tearbar/tracker';
import { WorkerPool, WorkerSettings } from '@tearbar/workers';
import { listenFailure, localHostFor } from './addresses';
import { setUpBroker, brokerDialer } from './broker';
import { MIGRATIONS, openDatabase } from './database';
import { serveMonitoring } from './monitoring';
import type { Settings } from './settings';

/** The build puts it beside this file's bundle. */
const WORKER_THREAD = new URL('worker-thread.js', import.meta.url);

/** Starts the chosen roles and whatever they need. Each part adds its own way to stop to `cleanup`. */
export async function startServer(
  settings: Settings,
  log: Log,
  cleanup: Cleanup,
  showKey: (key: string) => void,
  demo?: DemoPrinters,
): Promise<{ url?: string }> {
  const { roles, redisUrl, agentGrace, retention } = settings;
  // First, so that the threads load while the database starts.
  const compiles = roles.includes('api') || roles.includes('renderer');
  const workers = compiles ? new WorkerPool(WORKER_THREAD, new WorkerSettings(), log) : undefined;
  cleanup.add(() => workers?.close());

  const databaseUrl = await openDatabase(settings, 'write', log, cleanup);
  for (const name of await migrate(databaseUrl, MIGRATIONS))
    log.info(`Applied the migration ${name}.`);

  const alone = settings.databaseUrl === undefined;
  const services = await connectServices({ databaseUrl, redisUrl, alone }, log, cleanup);
  const broker = await setUpBroker(settings, services, cleanup);

  const connected = roles.some((role) => role !== 'broker')
    ? await withBroker(services, broker, cleanup)
    : services;
  if (roles.includes('tracker'))
    cleanup.add(
      await startTracker(connected, { agentGrace, retention, publicUrl: settings.publicUrl }),
    );
  if (roles.includes('renderer')) cleanup.add(await startRenderer({ ...connected, workers }));
  cleanup.add(await services.health.start(roles, connected.mqtt));

  let url: string | undefined;
  if (workers && roles.includes('api')) {
    const { host, port, publicUrl, tls, rateLimit, maxBacklog } = settings;
    const made = await ensureFirstKey(services.database, settings.adminKey);
    if (made) showKey(made);
    const api = await startApi(
      { ...connected, workers },
      {
        ...{ host, port, publicUrl, tls, rateLimit, maxBacklog, demo },
        keepHistory: retention.history,
        agentPackage: settings.agentPackage,
        broker: broker.forAgents,
        grantLogin: broker.grantLogin,
        dialBroker: brokerDialer(broker),
      },
    ).catch(listenFailure(host, port, '--port'));
    cleanup.add(() => api.stop());
    url = `${tls ? 'https' : 'http'}://${localHostFor(host)}:${api.port}`;
  }
  // Last, so that a process that passes its health check has started.
  await serveMonitoring(settings, services, cleanup);
  return { url };
}
