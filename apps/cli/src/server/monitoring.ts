import { once } from 'node:events';
import { createServer } from 'node:http';
import type { Cleanup } from '@tearbar/runtime';
import { isReady, type Services } from '@tearbar/services';
import { listenFailure } from './addresses';
import type { Settings } from './settings';

type Answer = [status: number, contentType: string, body: string];

/** A port for Prometheus and for health checks, since only the API has HTTP of its own. */
export async function serveMonitoring(
  { metricsHost: host, metricsPort: port }: Settings,
  services: Services,
  cleanup: Cleanup,
): Promise<void> {
  if (port === undefined) return;
  const server = createServer(({ url = '' }, response) => {
    answer(url, services).then(
      ([status, type, body]) => response.writeHead(status, { 'content-type': type }).end(body),
      () => response.writeHead(500).end(),
    );
  });
  await once(server.listen(port, host), 'listening').catch(
    listenFailure(host, port, '--metrics-port', '--metrics-host'),
  );
  cleanup.add(() => server.close().closeAllConnections());
}

async function answer(url: string, { metrics, health }: Services): Promise<Answer> {
  const [path, query] = url.split('?');
  if (path === '/metrics') return [200, metrics.registry.contentType, await metrics.text()];
  if (path !== '/readyz') return [path === '/healthz' ? 200 : 404, 'text/plain', ''];
  const readiness = await health.readiness();
  const strict = new URLSearchParams(query).get('strict') ?? undefined;
  const status = isReady(readiness.status, strict) ? 200 : 503;
  return [status, 'application/json', JSON.stringify(readiness)];
}
