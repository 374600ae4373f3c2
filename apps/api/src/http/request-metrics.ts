import type { Metrics } from '@tearbar/services';
import type { FastifyInstance } from 'fastify';
import { Histogram } from 'prom-client';
import { EVENT_STREAM_PATH } from './paths';

/** Counts every request by its route's pattern, so that no id becomes a label. */
export function timeRequests(fastify: FastifyInstance, { registry }: Metrics): void {
  const seconds = new Histogram({
    name: 'tearbar_http_request_seconds',
    help: 'Time to answer, with any ?wait.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers: [registry],
  });
  fastify.addHook('onResponse', ({ method, routeOptions }, reply, done) => {
    const { url: route = 'none' } = routeOptions;
    if (route !== EVENT_STREAM_PATH)
      seconds.observe({ method, route, status: reply.statusCode }, reply.elapsedTime / 1000);
    done();
  });
}
