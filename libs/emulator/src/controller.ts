import { Parser, RealtimeScanner, type Command, type Dialect } from '@tearbar/escpos';
import type { Profile } from '@tearbar/profiles';
import type { HostInterface } from './host-interface';
import type { Request } from './device';
import { dialectWith, knows } from './habits/dialect';
import type { Habits } from './habits/schema';
import { Interpreter } from './interpreter';
import type { Mechanism } from './mechanism';
import * as replies from './replies';
import { sensorsOf, type Sensors } from './sensors';

/** What the controller does that neither the paper nor the host sees. */
export interface Listener {
  pulse(): void;
  beep(): void;
  /** The cutter has jammed, and would now move again. */
  recoverable(): boolean;
  recover(): void;
  problem(message: string): void;
  lost(count: number): void;
}

/** Dots of paper that a printer lays out ahead of its print head: about eight lines. */
const READ_AHEAD = 256;

const REALTIME: Command['name'][] = ['realtimeStatus', 'realtimePulse', 'recover'];

/** A printer's board: it keeps the receive buffer, works through it, and answers requests. */
export class Controller {
  readonly interpreter: Interpreter;
  readonly dialect: Dialect;
  private readonly parser: Parser;
  private readonly scanner: RealtimeScanner;
  private readonly bufferSize: number;
  private readonly readsAhead: boolean;
  private lastSensors: Sensors;
  private running = false;
  /** How many steps the command in hand, and the one before it, gave the mechanism. */
  private steps = { now: 0, before: 0 };
  /** A request waits for the mechanism, and nothing behind it is read. */
  private answering = false;
  private deafUntil = 0;

  constructor(
    private readonly profile: Profile,
    private readonly habits: Habits,
    private readonly mechanism: Mechanism,
    private readonly host: HostInterface,
    private readonly listener: Listener,
  ) {
    this.bufferSize = Math.ceil(habits.bufferSize ?? profile.receiveBuffer);
    this.dialect = dialectWith(profile, habits);
    this.readsAhead = Boolean(habits.earlyProcessId) && knows(this.dialect, 'processId');
    this.parser = new Parser(this.dialect);
    this.scanner = new RealtimeScanner(this.dialect);
    const move: Mechanism['queue'] = (step) => {
      this.steps.now++;
      mechanism.queue(step);
    };
    this.interpreter = new Interpreter(
      profile,
      {
        print: move,
        cut: () => move('cut'),
        pulse: () => this.afterPaper(listener.pulse),
        beep: () => this.afterPaper(listener.beep),
        reply: (bytes) => this.inTurn(() => host.send(bytes)),
        report: (request) => this.answer(request),
        writeFlash: () => (this.deafUntil = performance.now() + (habits.flashWriteMs ?? 0)),
        restart: () => this.parser.clear(),
        problem: listener.problem,
      },
      habits,
    );
    this.interpreter.machine.modes.selected = !habits.startsDeselected;
    this.lastSensors = this.sensors;
  }

  get sensors(): Sensors {
    return sensorsOf(this.mechanism, this.interpreter.machine.modes.stopSensors, this.profile);
  }

  /** Bytes that it has taken and not yet carried out. */
  get buffered(): number {
    return this.parser.unread + this.parser.unfinished;
  }

  /** Free bytes in the receive buffer. */
  get room(): number {
    return Math.max(0, this.bufferSize - this.parser.unread);
  }

  /** From 0 to 1. */
  get fullness(): number {
    return this.parser.unread / this.bufferSize;
  }

  /** Real-time commands run as they arrive, and take their room in the buffer like any others. */
  receive(bytes: Buffer): void {
    let done = 0;
    for (const { command, end } of this.scanner.scan(bytes)) {
      this.store(bytes.subarray(done, end));
      done = end;
      // A listener may have switched it off just now.
      if (!this.host.reachable) return;
      if (!this.deaf) this.runRealtime(command);
    }
    this.store(bytes.subarray(done));
  }

  /** Works through the buffer for as long as the printer is online and the paper keeps up. */
  run(): void {
    if (this.running) return;
    this.running = true;
    try {
      while (this.host.powered && !this.sensors.offline && this.step());
    } finally {
      this.running = false;
    }
    this.reportChange();
    this.host.flow();
  }

  /** Sends the automatic status, if something that it watches has changed. */
  reportChange(): void {
    const [before, now] = [this.lastSensors, this.sensors];
    this.lastSensors = now;
    if (replies.watchedChange(this.interpreter.machine.modes.automaticStatus, before, now)) {
      this.host.send(replies.automaticStatus(this.signals, this.profile));
    }
  }

  /** Loses all but the stored settings. */
  powerOff(): void {
    this.clearBuffers();
    this.scanner.clear();
    this.interpreter.machine.reset();
    this.deafUntil = 0;
  }

  private get deaf(): boolean {
    return this.deafUntil > 0 && performance.now() < this.deafUntil;
  }

  /** The sensors as replies show them. */
  private get signals(): Sensors {
    const { sensors } = this;
    if (this.habits.drawerHighWhenOpen) sensors.drawerOpen = !sensors.drawerOpen;
    return sensors;
  }

  private store(bytes: Buffer): void {
    let rest = bytes;
    do {
      const room = this.deaf ? 0 : this.host.overruns ? this.room : Infinity;
      if (room === 0) return rest.length ? this.listener.lost(rest.length) : undefined;
      this.parser.push(rest.subarray(0, room));
      rest = rest.subarray(room);
      this.run();
    } while (rest.length && this.host.powered);
  }

  private step(): boolean {
    const { mechanism } = this;
    const reads = this.readsAhead && !this.answering && mechanism.backlog < READ_AHEAD;
    const parsed = reads || !mechanism.busy ? this.parser.next() : undefined;
    if (!parsed) return mechanism.advance();
    if (!REALTIME.includes(parsed.command.name)) this.steps = { now: 0, before: this.steps.now };
    this.interpreter.execute(parsed, this.parser);
    return true;
  }

  private answer(request: Request): void {
    const { profile, host } = this;
    if (request.name === 'processId') {
      const send = (): void => host.send(replies.processIdReply(request.id));
      // It belongs to the command before it, and one that moves no paper is done at once.
      return this.steps.before ? this.afterPaper(send) : send();
    }
    if (request.name === 'automaticStatus') {
      return host.send(replies.automaticStatus(this.signals, profile));
    }
    this.inTurn(() => host.send(replies.bufferedStatus(request.kind, this.signals, profile)));
  }

  private afterPaper(act: () => void): void {
    if (this.mechanism.busy) this.mechanism.queue(act);
    else act();
  }

  private inTurn(act: () => void): void {
    this.answering = true;
    this.afterPaper(() => {
      this.answering = false;
      act();
    });
  }

  private runRealtime(command: Command): void {
    const { profile, host, listener } = this;
    if (this.habits.ignores?.some((name) => name === command.name)) return;
    if (command.name === 'realtimeStatus') {
      if (profile.status.realtimeSerialOnly && !host.serial) return;
      host.send(replies.realtimeStatus(command.kind, this.signals, profile));
    } else if (command.name === 'clearBuffer') {
      this.clearBuffers();
      host.send(replies.BUFFER_CLEARED);
    } else if (command.name === 'recover') {
      if (command.kind === 0 || !listener.recoverable()) return;
      if (command.kind === 2) this.clearBuffers();
      listener.recover();
    } else {
      listener.pulse();
    }
  }

  private clearBuffers(): void {
    this.parser.clear();
    this.mechanism.clear();
    this.interpreter.machine.line.clear();
    this.answering = false;
  }
}
