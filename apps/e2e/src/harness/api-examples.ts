/** Runs the examples of `/docs` against the demo, as a reader does who follows their notes. */
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import type { Api, Json } from './api';
import { ticket, until } from './store';

interface Request {
  key: string;
  /** For the route's `{id}`. */
  id?: string;
  body?: Json;
}

/** The printer whose cover is open meanwhile, so that its jobs wait. */
const STOPPED = '0412-grill';

/** What an example's note tells the reader to do first. */
function preparations(
  api: Api,
  emptyPort: number,
): Record<string, (request: Request) => Promise<unknown>> {
  const setCover = async (coverOpen: boolean): Promise<void> => {
    await api.patch(`/v1/demo/printers/${STOPPED}`, { coverOpen });
    await until('the cover is seen', async () => {
      const { reasons } = await api.status(STOPPED);
      return reasons.includes('cover-open') === coverOpen;
    });
  };
  const waitingJob = async (fields?: object): Promise<Json> => {
    await setCover(true);
    return api.post('/v1/jobs', { printer: STOPPED, document: ticket('Waiting'), ...fields });
  };
  return {
    'POST /v1/jobs/{id}/cancel': async (request) => (request.id = (await waitingJob()).id),
    'POST /v1/jobs/{id}/move': async (request) => (request.id = (await waitingJob()).id),
    'POST /v1/jobs/{id}/reprint': () => setCover(false),
    'POST /v1/previews': () => setCover(false),
    'POST /v1/orders/{id}/reprint': async (request) => {
      const order = { store: '0412', number: '302', items: [{ name: 'Soup', station: 'grill' }] };
      request.id = (await api.post('/v1/orders?wait=60', order)).id;
    },
    'GET /v1/alerts/{id}': async () => {
      await api.final(await waitingJob({ expiresIn: 1 }));
      await setCover(false);
      await until('there is an alert', async () => Boolean(await idIn(api, '/v1/alerts')));
    },
    'DELETE /v1/templates/{id}/trial': () =>
      api.put('/v1/templates/collection', { document: ticket('Trial'), stores: ['0412'] }),
    'POST /v1/enrolment': async (request) =>
      (request.key = (await api.post('/v1/agents/0412-spare/token')).token),
    // Whatever listens on port 9100 of this machine is not the test's to ask.
    'POST /v1/agents/{id}/search': async (request) =>
      (request.body = { ...request.body, port: emptyPort }),
  };
}

async function idIn(api: Api, list: string): Promise<string | undefined> {
  const query = list === '/v1/alerts' ? '?type=ticket-lost' : '';
  return (await api.get(list + query)).data[0]?.id;
}

/** In the page's order, but for what needs a later example to have run, and for what removes. */
function operationsIn(paths: Json): [method: string, path: string, operation: Json][] {
  const all = Object.entries<Json>(paths).flatMap(([path, operations]) =>
    Object.entries<Json>(operations).map(([method, operation]): [string, string, Json] => [
      method.toUpperCase(),
      path,
      operation,
    ]),
  );
  const turnOf = ([method, path]: (typeof all)[number]): number =>
    method === 'DELETE' ? 1000 - path.length : Number(path.includes('{delivery}'));
  return all.sort((a, b) => turnOf(a) - turnOf(b));
}

export async function runApiExamples(api: Api): Promise<{ ran: number; failures: string[] }> {
  const listener = createServer((socket) => socket.destroy()).unref();
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const prepare = preparations(api, (listener.address() as AddressInfo).port);
  const operations = operationsIn((await api.get('/openapi.json')).paths);
  /** The id that the example which posts to a list was answered with. */
  const made = new Map<string, string>();
  const failures: string[] = [];

  for (const [method, path, { parameters = [], requestBody }] of operations) {
    const name = `${method} ${path}`;
    const [[type, content] = ['', undefined]] = Object.entries<Json>(requestBody?.content ?? {});
    const request: Request = { key: api.key, body: content?.example };
    if (content && request.body === undefined) failures.push(`${name} has no example of its body`);
    await prepare[name]?.(request);

    let filled = path;
    for (const [place, parameter] of path.matchAll(/\{(\w+)\}/g)) {
      const list = filled.slice(0, filled.indexOf(`/${place}`));
      const { example } = parameters.find((each: Json) => each.name === parameter);
      filled = filled.replace(
        place,
        example ?? request.id ?? made.get(list) ?? (await idIn(api, list)),
      );
    }
    const url = new URL(filled, api.url);
    for (const { name, example, in: place } of parameters)
      if (place === 'query' && example) url.searchParams.set(name, example);

    const response = await fetch(url, {
      method,
      headers: { authorization: `Bearer ${request.key}`, ...(type && { 'content-type': type }) },
      body: typeof request.body === 'string' ? request.body : JSON.stringify(request.body),
    });
    if (!response.ok) failures.push(`${name}: ${response.status} ${await response.text()}`);
    else if (method === 'POST') made.set(filled, ((await response.json()) as Json).id);
    else await response.body?.cancel();
  }
  listener.close();
  return { ran: operations.length, failures };
}
