import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type DemoStage, ensureFirstKey, startApi } from '@tearbar/api';
import { migrate, startEmbeddedPostgres } from '@tearbar/database';
import { startRenderer } from '@tearbar/renderer';
import { type Cleanup, lockFolder, type Log } from '@tearbar/runtime';
import { connectServices, withBroker } from '@tearbar/services';
import { startTracker } from '@tearbar/tracker';
import { listenFailure, reachable } from './addresses';
import { arrangeBroker, dialerOf } from './broker';
import { serveMonitoring } from './monitoring';
import type { Settings } from './settings';

/** Relative to the bundle, which is in `dist`. */
export const MIGRATIONS = fileURLToPath(new URL('../prisma/migrations', import.meta.url));

/** Starts the chosen roles and whatever they need. Each part adds its own way to stop to `cleanup`. */
export async function startServer(
  settings: Settings,
  log: Log,
  cleanup: Cleanup,
  showKey: (key: string) => void,
  demo?: DemoStage,
): Promise<{ url?: string }> {
  const { roles, host, port, publicUrl, redisUrl, tls } = settings;
  const { agentGrace, retention } = settings;
  const databaseUrl = settings.databaseUrl ?? (await embeddedDatabase(settings.data, log, cleanup));
  for (const name of await migrate(databaseUrl, MIGRATIONS))
    log.info(`Applied the migration ${name}.`);

  const alone = settings.databaseUrl === undefined;
  const services = await connectServices({ databaseUrl, redisUrl, alone }, log, cleanup);
  const broker = await arrangeBroker(settings, services, cleanup);

  await serveMonitoring(settings, services, cleanup);

  if (roles.includes('tracker') || roles.includes('renderer')) {
    const connected = await withBroker(services, broker, cleanup);
    if (roles.includes('tracker'))
      cleanup.add(await startTracker(connected, { agentGrace, retention }));
    if (roles.includes('renderer')) cleanup.add(await startRenderer(connected));
  }
  if (!roles.includes('api')) return {};

  const made = await ensureFirstKey(services.database, settings.adminKey);
  if (made) showKey(made);
  const api = await startApi(services, {
    host,
    port,
    publicUrl,
    broker: broker.forAgents,
    dialBroker: dialerOf(broker),
    tls,
    rateLimit: settings.rateLimit,
    maxBacklog: settings.maxBacklog,
    demo,
    grantLogin: broker.grantLogin,
  }).catch(listenFailure(host, port, '--port'));
  cleanup.add(() => api.stop());
  return { url: `${tls ? 'https' : 'http'}://${reachable(host)}:${api.port}` };
}

export async function embeddedDatabase(data: string, log: Log, cleanup: Cleanup): Promise<string> {
  // Others may pass through, as PostgreSQL must when Tearbar is root, but not look inside.
  cleanup.add(await lockFolder(data, 0o711));
  const postgres = await startEmbeddedPostgres(join(data, 'postgres'), log);
  cleanup.add(() => postgres.stop());
  return postgres.url;
}
