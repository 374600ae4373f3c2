import { EventEmitter } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { type Job, type Printer, type Tearbar, TearbarError } from '@tearbar/client';
import type { Condition } from '@tearbar/escpos';
import { applyOverrides, findProfile, type Profile, profileSchema } from '@tearbar/profiles';
import { Backoff, Batcher, type Log, messageOf, Outage, pause } from '@tearbar/runtime';
import type { Identity } from './escpos';
import type { Status } from './language';

/** Events bring most changes at once. A new profile, or an agent that falls silent, has none. */
const POLL_MS = 5000;
/** How long one request waits for a job to end. */
const WAIT_SECONDS = 30;
const FINAL: Job['state'][] = ['printed', 'sent', 'unconfirmed', 'failed', 'expired', 'canceled'];
const CONDITIONS: Condition[] = [
  ...(['media-empty', 'media-low', 'cover-open', 'cutter-error', 'hardware-error'] as const),
  'recoverable-error',
];

/** What an app's bytes are read by until the server has answered for the first time ever. */
const UNKNOWN_MODEL = 'generic-80';

export function statusOf(
  { status, paused }: Pick<Printer, 'status' | 'paused'>,
  profile: Profile,
): Status {
  const { state, reasons, drawer } = status;
  const conditions = CONDITIONS.filter((condition) => reasons.includes(condition));
  // No bit says "out of reach". An error that passes by itself is the nearest that apps look at.
  if (state === 'offline' || (state === 'unknown' && !reasons.includes('status-unsupported')))
    conditions.push('recoverable-error');
  if (state === 'stopped' || paused) conditions.push('other');
  const isHigh = (drawer === 'open') === Boolean(profile.status.drawerHighWhenOpen);
  return { conditions, drawerLevel: isHigh ? 'high' : 'low' };
}

/** The real printer, as the API shows it. While the server is away, it counts as offline. */
export class RemotePrinter extends EventEmitter<{ status: [before: Status, after: Status] }> {
  status: Status = { conditions: ['other'], drawerLevel: 'high' };
  profile = findProfile(UNKNOWN_MODEL) as Profile;
  private detectedModel?: string;
  /** What `profile` was made from. */
  private setup?: Pick<Printer, 'profile' | 'overrides'>;
  private readonly outage: Outage;
  private readonly reads = new Batcher<void>(async () => {
    await this.outage.attempt(() => this.read());
    return undefined;
  }, Infinity);

  constructor(
    private readonly id: string,
    private readonly client: Tearbar,
    /** Keeps the profile for a start while the server is away. */
    private readonly profileFile: string,
    private readonly signal: AbortSignal,
    private readonly log: Log,
  ) {
    super();
    this.setMaxListeners(0);
    this.outage = new Outage(log, `Reading printer ${id}`);
  }

  get identity(): Identity {
    const [maker = '', ...model] = (this.detectedModel ?? this.profile.name).split(/,? /);
    const known = this.detectedModel ? maker : maker.toUpperCase();
    return { maker: known, model: model.join(' '), serialNumber: this.id };
  }

  /** Throws if the server says that the key or the printer will not do. */
  async check(): Promise<void> {
    try {
      const { key } = await this.client.get('/v1/session', { signal: this.signal });
      const has = (scope: string): boolean => key.scopes.some((s) => s === scope || s === 'admin');
      if (!has('print') || !has('read') || !key.allowRaw || !key.allowDrawer)
        throw new Error(
          'The key needs the scopes print and read, and has to allow raw bytes and the drawer.',
        );
      await this.read();
    } catch (error) {
      if (!(error instanceof TearbarError) || [401, 403, 404].includes(error.status)) throw error;
      this.outage.failed(error);
      const kept = await readFile(this.profileFile, 'utf8').then(JSON.parse).catch(Object);
      this.profile = profileSchema.safeParse(kept).data ?? this.profile;
    }
  }

  /** Keeps the status current, until the signal aborts. */
  async follow(): Promise<void> {
    await Promise.all([this.poll(), this.listen()]);
  }

  /** Resolves when a read that began after this call has ended. */
  refresh(): Promise<void> {
    return this.reads.add();
  }

  /** The state in which a job ends, however long that takes. Nothing once `signal` aborts. */
  async finalStateOf(id: string, signal: AbortSignal): Promise<Job['state'] | undefined> {
    const backoff = new Backoff(250, 3000);
    while (!signal.aborted) {
      const state = await this.client
        .get('/v1/jobs/{id}', { path: { id }, query: { wait: WAIT_SECONDS }, signal })
        .then(
          (job) => job.state,
          // Nothing is known of a job that the server no longer has.
          ({ code }: TearbarError) => (code === 'not-found' ? 'unconfirmed' : undefined),
        );
      if (state && FINAL.includes(state)) return state;
      if (state) backoff.reset();
      await pause(backoff.next(), signal);
    }
    return undefined;
  }

  private async poll(): Promise<void> {
    for (await pause(POLL_MS, this.signal); !this.signal.aborted; await pause(POLL_MS, this.signal))
      await this.refresh();
  }

  private async listen(): Promise<void> {
    const { id: printer, signal } = this;
    const refresh = (): void => void this.refresh();
    const options = { printer, types: ['printer.*'], signal, onOpen: refresh, onError: refresh };
    for (; !signal.aborted; await pause(POLL_MS, signal)) {
      try {
        const events = this.client.events(options);
        while (!(await events.next()).done) refresh();
      } catch {
        // A key that the stream refuses fails the next read too, and that is logged.
      }
    }
  }

  private async read(): Promise<void> {
    try {
      const printer = await this.get(this.id);
      await this.learnProfile(printer);
      this.detectedModel = printer.detected?.model;
      // Raw jobs follow a redirect to a printer of the same model, so that one's state counts.
      const target = printer.redirect ? await this.get(printer.redirect) : printer;
      this.update(statusOf(target.profile === printer.profile ? target : printer, this.profile));
    } catch (error) {
      if (this.signal.aborted) return;
      const known = this.status.conditions.filter((condition) => condition !== 'other');
      this.update({ ...this.status, conditions: [...known, 'other'] });
      throw error;
    }
  }

  private get(id: string): Promise<Printer> {
    return this.client.get('/v1/printers/{id}', { path: { id }, signal: this.signal });
  }

  private async learnProfile({ profile: id, overrides }: Printer): Promise<void> {
    if (isDeepStrictEqual(this.setup, { profile: id, overrides })) return;
    const model = await this.client.get('/v1/profiles/{id}', { path: { id }, signal: this.signal });
    this.profile = applyOverrides(model as Profile, overrides);
    this.setup = { profile: id, overrides };
    await writeFile(this.profileFile, JSON.stringify(this.profile)).catch((error: unknown) =>
      this.log.warn(`The printer's profile could not be kept: ${messageOf(error)}`),
    );
  }

  private update(status: Status): void {
    const before = this.status;
    this.status = status;
    if (!isDeepStrictEqual(before, status)) this.emit('status', before, status);
  }
}
