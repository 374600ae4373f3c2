import type { Socket } from 'node:net';
import { stopsPrinting } from '@tearbar/escpos';
import { isStar } from '@tearbar/profiles';
import { type Log, pause } from '@tearbar/runtime';
import { Answers } from './answers';
import { EscPosInterpreter } from './escpos';
import { type Found, JobSplitter } from './job-splitter';
import type { Interpreter, Status } from './language';
import type { RemotePrinter } from './remote-printer';
import type { Spool } from './spool';
import { StarInterpreter } from './star';

/** Once an app has sent its last byte: the wait for answers that it asked for, and for the rest to print. */
const LAST_ANSWERS_MS = 300_000;
const LAST_JOBS_MS = 10_000;
const MOST_WAITING_REQUESTS = 20_000;
const MOST_UNREAD_BYTES = 256 * 1024;
/** Any web page can make a browser post to this port, and Prometheus looks for its exporter here. */
const HTTP_REQUEST = /^(GET|HEAD|POST|OPTIONS) \//;

/** One app's connection, which it takes for that of a network printer. */
export class AppConnection {
  private readonly interpreter: Interpreter;
  private readonly splitter: JobSplitter;
  private readonly answers: Answers;
  private readonly closed = new AbortController();
  private readonly replies: Uint8Array[] = [];
  /** Its jobs that the disk did not take, until the server has accepted or refused them. */
  private readonly unsaved = new Set<Promise<string | undefined>>();
  /** In the spool, of the job that is arriving. */
  private position?: string;
  private silence?: NodeJS.Timeout;

  constructor(
    private readonly socket: Socket,
    private readonly spool: Spool,
    private readonly printer: RemotePrinter,
    private readonly log: Log,
  ) {
    const { profile, identity } = printer;
    this.interpreter = isStar(profile)
      ? new StarInterpreter(profile)
      : new EscPosInterpreter(profile, identity);
    this.splitter = new JobSplitter(this.interpreter);
    this.answers = new Answers(
      printer,
      (bytes) => this.send(bytes),
      () => this.reset('It waits for the confirmation of a job that did not print.'),
      this.closed.signal,
    );
    printer.on('status', this.onStatus);
    socket
      .on('data', (bytes: Buffer) => this.read(bytes))
      .on('end', () => void this.finish())
      // What came before a reset is a job all the same: some apps hang up in that way.
      .on('error', () => undefined)
      .on('close', () => this.close());
  }

  get heldBytes(): number {
    return this.splitter.heldBytes;
  }

  /** Whether all that it has sent is on disk or with the server. */
  get isSafe(): boolean {
    return !this.splitter.isInJob && this.unsaved.size === 0 && this.socket.readableLength === 0;
  }

  /** Whether the app has sent its last byte. It may well have gone. */
  get hasEnded(): boolean {
    return this.socket.readableEnded;
  }

  /** Reads on, after a full spool has held it back. */
  resume(): void {
    if (!this.socket.isPaused()) return;
    this.socket.resume();
    this.awaitSilence();
  }

  /** Keeps what has come, and hangs up. To CUPS that means success, so the job must be safe first. */
  close(): void {
    if (this.closed.signal.aborted) return;
    this.closed.abort();
    this.readHeldBack();
    this.take(this.splitter.close());
    this.socket.destroy();
    clearTimeout(this.silence);
    this.printer.off('status', this.onStatus);
    if (this.position) this.spool.release(this.position);
  }

  /** Ends the connection from this side. What has come of a job may be only a part of it. */
  stop(): void {
    if (this.isSafe) return this.close();
    this.readHeldBack();
    if (this.splitter.isInJob) this.refuse('The bridge was stopped while it was arriving.');
    this.reset('The bridge was stopped before all that it sent was safe.');
  }

  /** Gives up the job that is arriving, and the connection. */
  refuse(cause: string): void {
    if (!this.closed.signal.aborted) this.take([this.splitter.refuse(cause)]);
  }

  /** This port has no other way to say that something has failed. */
  private reset(cause: string): void {
    if (this.closed.signal.aborted) return;
    this.log.warn(`A connection was reset. ${cause}`);
    if (this.socket.writable) this.socket.resetAndDestroy();
    this.close();
  }

  private read(bytes: Buffer): void {
    if (this.closed.signal.aborted) return;
    const before = this.splitter.dataBytes;
    if (before === 0 && HTTP_REQUEST.test(bytes.toString('latin1', 0, 10)))
      return this.reset('It sent an HTTP request, and this port takes only printer commands.');
    this.take(this.splitter.push(bytes));
    if (this.closed.signal.aborted) return;
    if (this.splitter.isInJob) this.position ??= this.spool.reserve();
    if (this.splitter.dataBytes !== before) this.awaitSilence();
    if (this.answers.waiting > MOST_WAITING_REQUESTS)
      this.reset(`Over ${MOST_WAITING_REQUESTS} of its requests were waiting.`);
  }

  private readHeldBack(): void {
    // Reading emits `data` too.
    this.socket.removeAllListeners('data');
    const heldBack = this.socket.isPaused() && (this.socket.read() as Buffer | null);
    if (heldBack) this.take(this.splitter.push(heldBack));
  }

  private awaitSilence(): void {
    clearTimeout(this.silence);
    if (!this.splitter.isInJob || this.socket.isPaused()) return;
    const { dataBytes, silenceMs } = this.splitter;
    // Timers run before sockets are read, so a busy moment here could pass for the app's silence.
    const endJob = (): void => {
      if (this.closed.signal.aborted || this.splitter.dataBytes !== dataBytes) return;
      this.take(this.splitter.endJob());
    };
    this.silence = setTimeout(() => setImmediate(endJob), silenceMs);
  }

  private take(found: Found[]): void {
    for (const each of found) {
      if (each.type === 'request') this.answers.ask(each.request);
      else if (each.type === 'refusal') {
        this.spool.keepRefused(each.bytes, each.cause);
        this.reset('Its job was refused.');
      } else this.addJob(each.bytes);
    }
  }

  private addJob(bytes: Buffer): void {
    const { inMemoryOnly } = this.spool;
    const id = this.spool.add(this.position ?? this.spool.reserve(), bytes);
    this.position = undefined;
    this.answers.addJob(id);
    if (this.spool.inMemoryOnly > inMemoryOnly) {
      this.unsaved.add(id);
      void id.then(() => this.unsaved.delete(id));
    }
    if (this.spool.isFull) this.socket.pause();
  }

  /** An app that waits for the printer to hang up does not wait for a printer that has stopped. */
  private async finish(): Promise<void> {
    const { signal } = this.closed;
    if (signal.aborted) return;
    this.take(this.splitter.close());
    if ((await Promise.all(this.unsaved)).includes(undefined))
      return this.reset('Its job was refused.');
    await Promise.race([this.answers.answered(), pause(LAST_ANSWERS_MS, signal)]);
    if (!this.printer.status.conditions.some(stopsPrinting)) {
      const outcome = await Promise.race([
        this.answers.outcomeOfRest(),
        pause(LAST_JOBS_MS, signal),
      ]);
      if (outcome === 'lost') return this.reset('Its job did not print.');
    }
    this.flush();
    this.socket.destroySoon();
  }

  private readonly onStatus = (before: Status, after: Status): void => {
    const isPrinting = this.splitter.isInJob || this.answers.isConfirming;
    this.send(this.interpreter.automaticStatus(before, after, isPrinting));
  };

  /** After what there is to read, since a write to an app that has gone would discard that. */
  private send(bytes: Uint8Array | undefined): void {
    if (bytes && this.replies.push(bytes) === 1) setImmediate(() => this.flush());
  }

  private flush(): void {
    const bytes = Buffer.concat(this.replies.splice(0));
    if (bytes.length === 0 || !this.socket.writable) return;
    if (this.socket.writableLength > MOST_UNREAD_BYTES) this.reset('It reads no answers.');
    else this.socket.write(bytes);
  }
}
