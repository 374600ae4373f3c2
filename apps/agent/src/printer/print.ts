import type { Reply } from '@tearbar/escpos';
import { pause } from '@tearbar/runtime';
import type { Outcome, Ticket } from '../journal/print-queue';
import { ANSWER_MS, type Link } from './link';
import { MUTE_GRACE_MS, type Plan, planFor } from './plan';
import { type Input, startWatch, type Step, step } from './watch';

const TICK_MS = 250;
const POLL_MS = 1000;
const MOST_INFORMATION = 16;

type Verdict = Extract<Step, { verdict: string }>;

/** Sends one ticket, exactly once, and waits for as long as the printer may still finish it. */
export async function print(link: Link, ticket: Ticket, bytes: Uint8Array): Promise<Outcome> {
  const information: string[] = [];
  const collect = (reply: Reply): void => {
    if (reply.type === 'information' && information.length < MOST_INFORMATION) {
      information.push(reply.text);
    }
  };
  link.on('reply', collect);
  const end = await watchOver(link, ticket, planFor(ticket, bytes, link.setup));
  link.off('reply', collect);

  if (end.verdict === 'unconfirmed') return { state: 'unconfirmed', reasons: [end.doubt] };
  if (end.verdict === 'cleared') return { state: 'released', reasons: [] };
  const { confirmation } = link.setup.status;
  return {
    state: confirmation === 'none' ? 'sent' : 'printed',
    reasons: [],
    confirmation,
    ...(information.length > 0 && { information }),
  };
}

/** Connects the pure watch to the link and the clock. */
function watchOver(link: Link, ticket: Ticket, plan: Plan): Promise<Verdict> {
  return new Promise((resolve) => {
    let watch: typeof startWatch | undefined = startWatch;
    /** Undefined while the ticket is being written: a poll would land inside a command. */
    let sincePollMs: number | undefined;

    const feed = (input: Input): void => {
      if (!watch) return;
      const next = step(watch, input, plan.rules);
      if ('verdict' in next) {
        watch = undefined;
        clearInterval(ticker);
        link.off('reply', onReply).off('status', onStatus).off('end', onEnd);
        return resolve(next);
      }
      watch = next.watch;
      if (next.send === 'poll') link.poll();
      if (next.send === 'request') void link.send(plan.request);
    };
    const onReply = (reply: Reply): void => feed({ type: 'reply', reply });
    const onEnd = (): void => feed({ type: 'link-lost' });
    const onStatus = (polled: boolean): void => {
      const which = link.awaitsPoll ? 'earlier' : 'last';
      if (link.conditions.includes('media-empty')) feed({ type: 'paper-out' });
      feed({ type: 'status', stopped: link.stopped, polled: polled ? which : 'no' });
    };
    // Ticks are counted, not measured, so that a stalled process is not taken for a silent printer.
    const ticker = setInterval(() => {
      feed({ type: 'elapsed', ms: TICK_MS });
      if (!watch || sincePollMs === undefined || !link.setup.status.realtime) return;
      sincePollMs += TICK_MS;
      if (sincePollMs < (link.awaitsPoll ? ANSWER_MS : POLL_MS)) return;
      if (!plan.rules.needsEveryPoll && watch.phase !== 'paper-end') link.forgetPolls();
      sincePollMs = 0;
      link.poll();
    }, TICK_MS);

    link.on('reply', onReply).on('status', onStatus).on('end', onEnd);
    if (link.error) return onEnd();
    void write(link, ticket, plan).then(() => {
      sincePollMs = 0;
      feed({ type: 'written' });
    });
  });
}

async function write(link: Link, { framing }: Ticket, plan: Plan): Promise<void> {
  const { realtime, confirmation } = link.setup.status;
  link.expect(plan.checkpoints, realtime ? framing.ownRealtimeRequests : 0);
  if (framing.restartMs > 0) {
    await link.send(...plan.body);
    await pause(framing.restartMs);
    await link.send(plan.request, plan.rearming);
  } else {
    await link.send(...plan.body, plan.request, plan.rearming);
  }
  if (!realtime && confirmation === 'none') await pause(MUTE_GRACE_MS);
}
