import { once } from 'node:events';
import { createServer } from 'node:http';
import type { Cleanup } from '@tearbar/runtime';
import type { Services } from '@tearbar/services';
import { listenFailure } from './addresses';
import type { Settings } from './settings';

/** A port for Prometheus and for health checks, since only the API has HTTP of its own. */
export async function serveMonitoring(
  { metricsHost: host, metricsPort: port }: Settings,
  { metrics }: Services,
  cleanup: Cleanup,
): Promise<void> {
  if (port === undefined) return;
  const server = createServer(({ url = '' }, response) => {
    const [path] = url.split('?');
    if (path !== '/metrics') return void response.writeHead(path === '/healthz' ? 200 : 404).end();
    metrics.text().then(
      (text) => response.writeHead(200, { 'content-type': metrics.registry.contentType }).end(text),
      () => response.writeHead(500).end(),
    );
  });
  await once(server.listen(port, host), 'listening').catch(
    listenFailure(host, port, '--metrics-port', '--metrics-host'),
  );
  cleanup.add(() => server.close().closeAllConnections());
}
