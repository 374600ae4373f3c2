import { compile } from '@tearbar/compiler';
import { isStar } from '@tearbar/profiles';
import { pause } from '@tearbar/runtime';
import { type Api, noise, ticket } from '../harness';
import { badEndingsFor, badlyEnded } from './bad-endings';
import type { ChaosPrinter } from './printers';
import type { Random } from './random';
import type { JobRecord } from './records';
import { requestUntilAnswered } from './requests';
import { linesOf, type NumberedJob } from './tickets';

/** Each printer's third job, and every so many after it, is too long for its buffer. */
const LONG = { first: 2, every: 80, lines: 260 };

/** A large job takes some seconds on a slow line. It is raw, and starts with this many idle commands. */
const LARGE = { chance: 0.04, commands: 40_000 };

export interface Plan extends NumberedJob {
  /** When it is sent, counted in faults: 2.5 is halfway from the third to the fourth. */
  due: number;
  raw: boolean;
  large: boolean;
  expiresIn?: number;
  cancel: boolean;
  moveTo?: string;
}

export type Accepted = Plan & { id: string };

export function planJobs(
  count: number,
  printers: ChaosPrinter[],
  faults: number,
  random: Random,
): Plan[] {
  const byShare = printers.flatMap((printer) => Array<ChaosPrinter>(printer.share).fill(printer));
  const planned = new Map<string, number>();
  return Array.from({ length: count }, (_, i) => {
    const { id, sibling, profile, serial, proof } = random.pick(byShare);
    const before = planned.get(id) ?? 0;
    planned.set(id, before + 1);
    const isLong = before % LONG.every === LONG.first;
    // Large and badly ended jobs are written in ESC/POS.
    const escpos = !isStar(profile);
    const large = escpos && !serial && proof === 'confirmation' && random.chance(LARGE.chance);
    const raw = large || random.chance(0.15);
    const ending =
      escpos && raw && !large && random.chance(0.4)
        ? random.pick(badEndingsFor(profile))
        : undefined;
    return {
      number: i + 1,
      due: (i * faults) / count,
      printer: id,
      lines: isLong ? LONG.lines : random.between(3, 14),
      copies: !isLong && random.chance(0.05) ? 2 : 1,
      opensDrawer: !ending && random.chance(0.1),
      raw,
      large,
      ending,
      expiresIn: random.chance(0.03) ? 2 : undefined,
      cancel: random.chance(0.03),
      moveTo: !large && random.chance(0.03) ? sibling : undefined,
    };
  });
}

/** Posts one printer's jobs one after another, so that their numbers are the order of acceptance. */
export async function send(
  apis: Api[],
  to: ChaosPrinter,
  plans: Plan[],
  progress: () => number,
): Promise<Accepted[]> {
  const accepted: Accepted[] = [];
  for (const plan of plans) {
    while (progress() < plan.due) await pause(50);
    const { printer, copies, expiresIn, moveTo } = plan;
    const job = { printer, copies, expiresIn, ...(await contentOf(plan, to)) };
    const { id } = await requestUntilAnswered(apis, 'POST', '/v1/jobs', job, `job-${plan.number}`);
    accepted.push({ ...plan, id });
    if (moveTo) {
      await requestUntilAnswered(apis, 'POST', `/v1/jobs/${id}/move?wait=0`, { printer: moveTo });
    }
    if (plan.cancel) await requestUntilAnswered(apis, 'POST', `/v1/jobs/${id}/cancel?wait=0`);
  }
  return accepted;
}

async function contentOf(plan: Plan, { profile }: ChaosPrinter): Promise<object> {
  const drawer = plan.opensDrawer ? [{ type: 'drawer' }] : [];
  const document = { blocks: [...drawer, ...ticket(...linesOf(plan)).blocks] };
  if (!plan.raw) return { document };
  const bytes = plan.ending
    ? badlyEnded(linesOf(plan), plan.ending)
    : (await compile(document, { profile })).bytes;
  const padding = plan.large ? paddingFor(plan) : Buffer.alloc(0);
  return { raw: Buffer.concat([padding, bytes]).toString('base64') };
}

/** `ESC 3` with line spacings at random, which neither prints nor compresses much. */
function paddingFor({ number }: Plan): Buffer {
  const spacings = noise(LARGE.commands, `${number}`);
  return Buffer.from([...spacings].flatMap((spacing) => [0x1b, 0x33, spacing]));
}

/** Tearbar's last word on a job, after waiting up to `seconds` for it to be final. */
export async function outcomeOf(apis: Api[], job: Accepted, seconds: number): Promise<JobRecord> {
  const view = await requestUntilAnswered(apis, 'GET', `/v1/jobs/${job.id}?wait=${seconds}`);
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
    moved: new Set(events.map(({ printer }) => printer)).size > 1,
    acceptedAt: events[0]?.at ?? 0,
    endedAt: events.at(-1)?.at ?? 0,
  };
}
