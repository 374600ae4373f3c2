/**
 * Finds out what a printer answers, without putting anything on its paper. A printer drops the
 * first two bytes of a command that it lacks, and prints the rest. So every printer is asked only
 * what has no printable rest. The other questions go to those that are likely to know them, and
 * a reset follows any that stays unanswered, before a line feed could print it.
 */
import { type Reply, statusRequests } from '@tearbar/escpos';
import type { PrinterSetup } from '@tearbar/protocol';
import { starRequests } from '@tearbar/star';
import {
  type Capabilities,
  capabilitiesFromProfile,
  isMute,
  MUTE,
  POLL_KINDS,
} from './capabilities';
import { ANSWER_MS, type PrinterConnection, SILENCE_MS } from './printer-connection';
import { detectStar } from './star/detection';

/** How long after one answer another still belongs to the same questions. */
const FOLLOWING_MS = 300;
/** The wait for an answer that nobody expects. */
const UNLIKELY_MS = 1000;
const [MODEL_ID, MAKER, MODEL] = [1, 66, 67];
/** The drawer, being online, errors and paper. */
const WHOLE_ASB = 0b1111;
/** Some network cards hang up after a second with no data, which is less than an answer may take. */
const KEEP_ALIVE = { ms: 500, most: 12 };
const TEST_ID = 'test';
const EPSON = /epson|\bTM-/i;

/** What an operator's overrides leave to be asked. */
function allowedBy({
  overridden = [],
  status,
  shared,
}: PrinterSetup): Record<'polls' | 'paperStatus' | 'processId' | 'asb', boolean> {
  const limit = overridden.includes('confirmation') ? status.confirmation : 'process-id';
  return {
    polls: status.realtime || !overridden.includes('realtime'),
    paperStatus: limit !== 'none',
    processId: limit === 'process-id',
    // A till that shares the printer would get status that it never asked for.
    asb: !shared && (status.asb !== 0 || !overridden.includes('asb')),
  };
}

/** The questions that are safe on any printer. */
export function firstQuestions(setup: PrinterSetup, kinds = POLL_KINDS): Uint8Array {
  const allowed = allowedBy(setup);
  if (setup.language === 'star') return allowed.polls ? starRequests.poll : new Uint8Array();
  return Buffer.concat([
    ...(allowed.polls ? [statusRequests.poll(kinds)] : []),
    ...(allowed.paperStatus ? [statusRequests.select, statusRequests.paper] : []),
  ]);
}

/** Undefined if the connection ends, or if a printer that has answered `before` is silent. */
export async function detect(
  connection: PrinterConnection,
  before: Capabilities | undefined,
): Promise<Capabilities | undefined> {
  if (connection.setup.language === 'star') return detectStar(connection, before);
  const detection = new Detection(connection, before);
  const hear = (reply: Reply): void => void detection.replies.push(reply);
  connection.on('reply', hear);
  let keepAlives = connection.transport.kind === 'tcp' ? KEEP_ALIVE.most : 0;
  const keepAlive = setInterval(() => {
    if (keepAlives-- > 0) connection.request(statusRequests.select);
  }, KEEP_ALIVE.ms);
  const found = await detection.run();
  clearInterval(keepAlive);
  connection.off('reply', hear);
  return connection.error ? undefined : found;
}

class Detection {
  replies: Reply[] = [];
  private readonly claimed: Capabilities;
  private readonly allowed: ReturnType<typeof allowedBy>;

  constructor(
    private readonly connection: PrinterConnection,
    private readonly before: Capabilities | undefined,
  ) {
    this.claimed = capabilitiesFromProfile(connection.setup);
    this.allowed = allowedBy(connection.setup);
  }

  async run(): Promise<Capabilities | undefined> {
    const { connection, before, claimed } = this;
    const hasAnswered = before !== undefined && !isMute(before);
    const questions = firstQuestions(connection.setup);
    if (questions.length === 0) return MUTE;

    connection.poller.reset();
    connection.request(questions);
    const patienceMs = hasAnswered ? SILENCE_MS : isMute(claimed) ? UNLIKELY_MS : ANSWER_MS;
    const isAnswer = ({ type }: Reply): boolean => type === 'realtime' || type === 'in-turn';
    if (!(await connection.next('reply', patienceMs, isAnswer))) {
      return hasAnswered ? undefined : MUTE;
    }
    await connection.quiet(FOLLOWING_MS, isAnswer);

    const polls = (connection.poller.kinds = await this.answeredPolls());
    if (polls.length === 0) connection.conditions = [];
    const stopped = {
      ...(hasAnswered ? before : MUTE),
      polls,
      complete: before?.complete === true && hasAnswered,
    };
    if (!(await this.isThere())) return undefined;
    if (connection.stopped) return stopped;

    const isExpected = (before?.complete ? before : claimed).paperStatus;
    const paperStatus =
      this.allowed.paperStatus &&
      (await this.hears('in-turn', isExpected ? ANSWER_MS : UNLIKELY_MS));
    const rest = await this.askTheRest(paperStatus);
    // Silence says nothing of a printer that has stopped, or gone, meanwhile.
    if (!(await this.isThere())) return undefined;
    return connection.stopped ? stopped : { polls, paperStatus, ...rest, complete: true };
  }

  private async answeredPolls(): Promise<number[]> {
    const count = this.count('realtime');
    if (count === 0 || !this.allowed.polls) return [];
    // An answer does not name its request, so a printer that leaves some out is asked one by one.
    if (count % POLL_KINDS.length === 0) return POLL_KINDS;
    const answered: number[] = [];
    for (const kind of POLL_KINDS) {
      this.connection.request(statusRequests.poll([kind]));
      if (await this.connection.next('reply', UNLIKELY_MS, ({ type }) => type === 'realtime')) {
        answered.push(kind);
      }
    }
    return answered;
  }

  private async askTheRest(
    paperStatus: boolean,
  ): Promise<Pick<Capabilities, 'processId' | 'asb' | 'model'>> {
    const { allowed, claimed } = this;
    const model = paperStatus ? await this.identify() : undefined;
    const asksId = allowed.processId && (claimed.processId || EPSON.test(model ?? ''));
    const mask = allowed.asb ? claimed.asb || (model === undefined ? 0 : WHOLE_ASB) : 0;
    if (!asksId && !mask) return { processId: false, asb: 0, model };

    await this.ask(paperStatus, [
      ...(asksId ? [statusRequests.processId(TEST_ID)] : []),
      ...(mask ? [statusRequests.asb(mask)] : []),
    ]);
    const waitMs = paperStatus ? FOLLOWING_MS : UNLIKELY_MS;
    const [processId, asb] = await Promise.all([
      asksId && this.hears('process-id', waitMs),
      mask !== 0 && this.hears('asb', waitMs),
    ]);
    if (asksId && !processId) this.connection.request(statusRequests.reset);
    return { processId, asb: asb ? mask : 0, model };
  }

  private async identify(): Promise<string | undefined> {
    await this.ask(true, [statusRequests.identity(MODEL_ID)]);
    if (!(await this.hears('in-turn', FOLLOWING_MS, 2))) return undefined;
    await this.ask(true, [statusRequests.identity(MAKER), statusRequests.identity(MODEL)]);
    const names = this.replies.flatMap((reply) =>
      reply.type === 'information' ? [reply.text] : [],
    );
    if (names.length < 2) this.connection.request(statusRequests.reset);
    return names.slice(0, 2).join(' ').trim() || undefined;
  }

  /** Sends questions that are answered in turn. A `GS r` behind them shows when that turn is over. */
  private async ask(paperStatus: boolean, questions: Uint8Array[]): Promise<void> {
    this.replies = [];
    this.connection.request(...questions, ...(paperStatus ? [statusRequests.paper] : []));
    if (paperStatus) await this.hears('in-turn', SILENCE_MS);
  }

  private async isThere(): Promise<boolean> {
    const { connection } = this;
    return connection.poller.kinds.length === 0 || connection.answersPoll(SILENCE_MS);
  }

  /** Whether this many such replies have come since the last questions, or come within `ms`. */
  private async hears(type: Reply['type'], ms: number, count = 1): Promise<boolean> {
    const isEnough = (): boolean => this.count(type) >= count;
    return isEnough() || this.connection.next('reply', ms, isEnough);
  }

  private count(type: Reply['type']): number {
    return this.replies.filter((reply) => reply.type === type).length;
  }
}
