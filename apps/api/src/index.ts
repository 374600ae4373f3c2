import type { AddressInfo } from 'node:net';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { FrameworkLog, type Services, ServicesModule } from '@tearbar/services';
import { Authenticator } from './access/authenticator';
import { ApiModule } from './api.module';
import { createAdapter } from './http/adapter';
import { serveOpenApi } from './http/openapi';
import { timeRequests } from './http/timing';
import { bridgeWebSockets } from './http/websocket';
import { Audit } from './operations/audit';
import { ApiSettings } from './settings';
import { DemoController } from './site/demo.controller';

export { ensureFirstKey } from './keys/first-key';
export type { DemoStage, Faults, VirtualPrinterView } from './site/demo-stage';

const DRAIN_MS = 10_000;

export interface Api {
  port: number;
  stop(): Promise<void>;
}

export async function startApi(services: Services, settings: ApiSettings): Promise<Api> {
  const imports = [ServicesModule.of(services, Object.assign(new ApiSettings(), settings))];
  const app = await NestFactory.create<NestFastifyApplication>(
    { module: ApiModule, imports, controllers: settings.demo ? [DemoController] : [] },
    createAdapter(settings.tls),
    {
      logger: new FrameworkLog(services.log),
      abortOnError: false,
      bodyParser: false,
    },
  );
  const fastify = app.getHttpAdapter().getInstance();
  const authenticator = app.get(Authenticator);
  // Before the body is read, so that a stranger cannot make the server parse one.
  fastify.addHook('onRequest', (request, reply) => authenticator.identify(request, reply));
  app.get(Audit).listenTo(fastify);
  timeRequests(fastify, services.metrics);
  const closeWebSockets = bridgeWebSockets(app.getHttpServer(), settings.dialBroker);
  serveOpenApi(app);
  try {
    await app.listen(settings.port, settings.host);
  } catch (error) {
    await app.close();
    throw error;
  }
  return {
    port: (app.getHttpServer().address() as AddressInfo).port,
    stop: () => {
      closeWebSockets();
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
