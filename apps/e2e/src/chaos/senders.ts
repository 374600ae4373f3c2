import { pause } from '@tearbar/runtime';
import { type Api, type Json, ticket } from '../harness';
import type { JobRecord } from './judge';
import type { Random } from './random';
import { linesOf, type Order } from './tickets';

const RETRY_MS = 200;
const GIVE_UP_MS = 180_000;

export interface Plan extends Order {
  /** When it is sent, counted in faults: 2.5 is halfway from the third to the fourth. */
  due: number;
  raw: boolean;
  expiresIn?: number;
  cancel: boolean;
}

export type Accepted = Plan & { id: string };

export function planOrders(
  count: number,
  printers: string[],
  faults: number,
  random: Random,
): Plan[] {
  return Array.from({ length: count }, (_, i) => ({
    number: i + 1,
    due: (i * faults) / count,
    printer: random.pick(printers),
    lines: random.between(3, 14),
    copies: random.chance(0.05) ? 2 : 1,
    opensDrawer: random.chance(0.1),
    raw: random.chance(0.1),
    expiresIn: random.chance(0.03) ? 2 : undefined,
    cancel: random.chance(0.03),
  }));
}

/** What an app does: the same request with the same key, to any replica, until one answers. */
async function insist(
  apis: Api[],
  method: string,
  path: string,
  body?: object,
  key?: string,
): Promise<Json> {
  for (let tries = 0, deadline = Date.now() + GIVE_UP_MS; Date.now() < deadline; tries++) {
    const api = apis[(tries + path.length + (key?.length ?? 0)) % apis.length];
    const answer = await api
      ?.request(method, path, body, key ? { 'idempotency-key': key } : {})
      .catch(() => undefined);
    if (answer && answer.status !== 503) {
      if (answer.status < 300 || answer.body.code === 'too-late') return answer.body;
      throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
    }
    await pause(RETRY_MS);
  }
  throw new Error(`${method} ${path} never got an answer.`);
}

/** Posts one printer's jobs one after another, so that their numbers are the order of acceptance. */
export async function send(
  apis: Api[],
  plans: Plan[],
  progress: () => number,
  rawOf: (plan: Plan) => Promise<Uint8Array>,
): Promise<Accepted[]> {
  const accepted: Accepted[] = [];
  for (const plan of plans) {
    while (progress() < plan.due) await pause(20);
    const { printer, copies, expiresIn } = plan;
    const content = plan.raw
      ? { raw: Buffer.from(await rawOf(plan)).toString('base64') }
      : { document: documentOf(plan) };
    const { id } = await insist(
      apis,
      'POST',
      '/v1/jobs',
      { printer, copies, expiresIn, ...content },
      `job-${plan.number}`,
    );
    accepted.push({ ...plan, id });
    if (plan.cancel) await insist(apis, 'POST', `/v1/jobs/${id}/cancel?wait=0`);
  }
  return accepted;
}

export const documentOf = (order: Order): object => ({
  blocks: [...(order.opensDrawer ? [{ type: 'drawer' }] : []), ...ticket(...linesOf(order)).blocks],
});

/** Tearbar's last word on a job, after waiting up to `seconds` for it to be final. */
export async function outcomeOf(apis: Api[], job: Accepted, seconds: number): Promise<JobRecord> {
  const view = await insist(apis, 'GET', `/v1/jobs/${job.id}?wait=${seconds}`);
  const events = (view.events as { state: string; printer: string; at: string }[]).map((event) => ({
    ...event,
    at: Date.parse(event.at),
  }));
  const printing = events.flatMap(({ state, printer, at }, i) =>
    state === 'printing' ? { printer, from: at, to: events[i + 1]?.at ?? Infinity } : [],
  );
  return {
    ...job,
    state: view.state,
    reasons: view.reasons,
    printing,
    acceptedAt: events[0]?.at ?? 0,
    endedAt: events.at(-1)?.at ?? 0,
  };
}
