import type { FastifyInstance } from 'fastify';
import { send } from './send';
import type { SiteFiles } from './site-files';

/** What programs call. An unknown address among these gets a problem, whoever asks. */
const FOR_PROGRAMS = /^\/(v1|printnode|poll|epos)(?=[/?]|$)/;

/** Gives a browser the dashboard at an unknown address, which then says that there is no such page. */
export function showUnknownAddresses(fastify: FastifyInstance, site: SiteFiles): void {
  fastify.addHook('onRequest', (request, reply, next) => {
    const { is404, method, url, headers } = request;
    const browses = is404 && method === 'GET' && headers.accept?.includes('text/html');
    if (!browses || FOR_PROGRAMS.test(url)) return next();
    send(request, reply.status(404), site.page(), 'no-store').catch(next);
  });
}
