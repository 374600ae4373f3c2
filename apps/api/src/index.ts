import type { AddressInfo } from 'node:net';
import { fastifyCookie } from '@fastify/cookie';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { FrameworkLog, type Services, ServicesModule } from '@tearbar/services';
import type { WorkerPool } from '@tearbar/workers';
import { Authenticator } from './access/authenticator';
import { CrossOrigin } from './access/cross-origin';
import { StreamWatcher } from './access/stream-watcher';
import { RefusalsService } from './alerts/refusals.service';
import { ApiModule } from './api.module';
import { DemoModule } from './demo/demo.module';
import { answerAsEpos } from './epos/replies';
import { tidyEposUrl } from './epos/url';
import { withExamples } from './examples/with-examples';
import { createAdapter } from './http/adapter';
import { serveOpenApi } from './http/openapi';
import { timeRequests } from './http/request-metrics';
import { bridgeWebSockets } from './http/websocket';
import { AuditService } from './operations/audit.service';
import { PrintNodeHooks } from './printnode/http/hooks';
import { tidyPrintNodeUrl } from './printnode/http/url';
import { ApiSettings } from './settings';
import { SiteFiles } from './site/site-files';
import { showUnknownAddresses } from './site/unknown-addresses';

export { ensureFirstKey } from './keys/first-key';
export { recoverAdmin } from './users/recovery';
export type { DemoPrinters, Faults, VirtualPrinterView } from './demo/demo-printers';

const DRAIN_MS = 10_000;

export interface Api {
  port: number;
  stop(): Promise<void>;
}

export async function startApi(
  services: Services & { workers: WorkerPool },
  settings: ApiSettings,
): Promise<Api> {
  const imports = [ServicesModule.of(services, Object.assign(new ApiSettings(), settings))];
  const app = await NestFactory.create<NestFastifyApplication>(
    { module: ApiModule, imports: settings.demo ? [...imports, DemoModule] : imports },
    createAdapter(settings, services.workers, ({ url = '/' }) =>
      tidyEposUrl(tidyPrintNodeUrl(url)),
    ),
    {
      logger: new FrameworkLog(services.log),
      abortOnError: false,
      bodyParser: false,
    },
  );
  const fastify = app.getHttpAdapter().getInstance();
  // Without its hook, since only the requests that have no bearer key need their cookies read.
  await fastify.register(fastifyCookie, { hook: false });
  const crossOrigin = app.get(CrossOrigin);
  fastify.addHook('onRequest', (request, reply) => crossOrigin.admit(request, reply));
  const authenticator = app.get(Authenticator);
  // Before the body is read, so that a stranger cannot make the server parse one.
  fastify.addHook('onRequest', (request, reply) => authenticator.identify(request, reply));
  app.get(StreamWatcher).listenTo(fastify);
  app.get(AuditService).listenTo(fastify);
  app.get(RefusalsService).listenTo(fastify);
  // After those two, which read an answer before it is put into PrintNode's form.
  app.get(PrintNodeHooks).listenTo(fastify);
  timeRequests(fastify, services.metrics);
  answerAsEpos(fastify);
  showUnknownAddresses(fastify, app.get(SiteFiles));
  const closeWebSockets =
    settings.dialBroker && bridgeWebSockets(app.getHttpServer(), settings.dialBroker);
  serveOpenApi(app, withExamples);
  try {
    await app.listen(settings.port, settings.host);
  } catch (error) {
    await app.close();
    throw error;
  }
  return {
    port: (app.getHttpServer().address() as AddressInfo).port,
    stop: () => {
      closeWebSockets?.();
      return drain(app);
    },
  };
}

/** Answers the requests in hand. A client would keep its connection open long after its answer. */
async function drain(app: NestFastifyApplication): Promise<void> {
  const server = app.getHttpServer();
  const closing = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
  await app.close();
  clearInterval(closing);
  clearTimeout(deadline);
}
