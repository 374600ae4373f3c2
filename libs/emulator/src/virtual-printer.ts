import { EventEmitter } from 'node:events';
import type { Duplex } from 'node:stream';
import { Parser, RealtimeScanner, type Command } from '@tearbar/escpos';
import { dialectOf, type Profile } from '@tearbar/profiles';
import { Cable, type CableOptions } from './cable';
import { Interpreter } from './interpreter';
import { Mechanism } from './mechanism';
import type { Modes, StoredSettings } from './modes';
import { Paper, type Ticket } from './paper';
import * as replies from './replies';
import { Tail } from './tail';
import { rowsText } from './text-view';

export interface PrinterOptions {
  /** Bytes of receive buffer; the profile's by default. */
  bufferSize?: number;
  /** Bits a second on the line; instant by default. */
  baud?: number;
  /** Millimetres a second; instant by default. */
  paperSpeed?: number;
  /** About how many bytes to spend on remembering paper; past it, the oldest is forgotten. */
  paperMemory?: number;
}

interface Events {
  /** Text has come out: one or more whole lines. */
  print: [text: string];
  ticket: [ticket: Ticket, png: () => Promise<Buffer>];
  problem: [problem: string];
  drawer: [];
  beep: [];
  /** A fault has come or gone. */
  change: [];
}

const RECEIVED_BYTES_KEPT = 1024 * 1024;

/** The bits of `ESC c 4` for the near-end sensor, unless the model has one of them for the end. */
const STOP_NEAR_END = 0b11;

/** A printer of one model, which takes bytes and misbehaves on request. */
export class VirtualPrinter extends EventEmitter<Events> {
  drawerPulses = 0;
  beeps = 0;
  private readonly faults = {
    coverOpen: false,
    cutterJammed: false,
    drawerOpen: false,
    off: false,
    silent: false,
    unplugged: false,
  };
  private readonly paper: Paper;
  private readonly mechanism: Mechanism;
  private readonly interpreter: Interpreter;
  private readonly parser: Parser;
  private readonly scanner: RealtimeScanner;
  private readonly tail = new Tail(RECEIVED_BYTES_KEPT);
  private readonly bufferSize: number;
  private cable: Cable | undefined;
  private lastSensors: replies.Sensors;
  private running = false;

  constructor(
    readonly profile: Profile,
    private readonly options: PrinterOptions = {},
  ) {
    super();
    for (const [name, value] of Object.entries(options)) {
      if (value !== undefined && !(value > 0)) throw new RangeError(`${name} must be above 0.`);
    }
    this.bufferSize = Math.ceil(options.bufferSize ?? profile.receiveBuffer);
    this.parser = new Parser(dialectOf(profile));
    this.scanner = new RealtimeScanner(dialectOf(profile));
    this.paper = new Paper(profile, options.paperMemory);
    this.mechanism = new Mechanism(
      profile,
      this.paper,
      {
        printed: (row) => {
          const text = this.listenerCount('print') ? rowsText([row]) : '';
          if (text) this.emit('print', text);
        },
        cut: (ticket, png) => this.emit('ticket', ticket, png),
        ranOut: () => this.setPaper('out'),
        ready: () => this.run(),
      },
      options.paperSpeed,
    );
    this.interpreter = new Interpreter(profile, {
      print: (row) => this.mechanism.queue(row),
      cut: () => this.mechanism.queue('cut'),
      pulse: () => this.pulse(),
      beep: () => {
        this.beeps++;
        this.emit('beep');
      },
      reply: (bytes) => this.send(bytes),
      report: (request) =>
        this.send(
          request.name === 'transmitStatus'
            ? replies.bufferedStatus(request.kind, this.sensors, profile)
            : replies.automaticStatus(this.sensors, profile),
        ),
      restart: () => this.parser.clear(),
      problem: (problem) => this.emit('problem', problem),
    });
    this.lastSensors = this.sensors;
  }

  /** Makes `stream` its cable, in place of any other. What it holds of a command, it keeps. */
  attach(stream: Duplex, options: CableOptions = {}): void {
    this.cable?.detach();
    const port = {
      room: () => (this.reachable ? Math.max(0, this.bufferSize - this.parser.unread) : Infinity),
      receive: (bytes: Buffer) => this.receive(bytes),
    };
    this.cable = new Cable(stream, options, port, this.options.baud);
  }

  /** Also calls off {@link runOutAfter}. */
  setPaper(state: replies.Sensors['paper']): void {
    const { mechanism } = this;
    const loaded = mechanism.paper === 'out' && state !== 'out';
    if (loaded && this.settings.cutOnLoad && !mechanism.busy) mechanism.queue('cut');
    mechanism.paper = state;
    mechanism.rowsLeft = Infinity;
    this.changed();
  }

  /** The roll ends after this many more lines, feeds, picture bands or codes. */
  runOutAfter(lines: number): void {
    if (lines > 0) this.mechanism.rowsLeft = lines;
    else this.setPaper('out');
  }

  setCover(state: 'open' | 'closed'): void {
    this.faults.coverOpen = state === 'open';
    this.changed();
  }

  /** A jam stops printing until it is cleared here, by `DLE ENQ` or by a power cycle. */
  setCutter(state: 'jammed' | 'ok'): void {
    this.faults.cutterJammed = state === 'jammed';
    this.changed();
  }

  /** Switching off loses the buffers and the modes, but not the paper or the stored settings. */
  setPower(on: boolean): void {
    if (!on) {
      this.clearBuffers();
      this.scanner.clear();
      this.interpreter.machine.reset();
      this.faults.cutterJammed = false;
    }
    this.faults.off = !on;
    this.changed();
  }

  /** A silent printer takes and prints data, and answers nothing. */
  setSilent(on: boolean): void {
    this.faults.silent = on;
    this.changed();
  }

  /** Unplugged, it goes on printing what it holds; bytes in either direction are lost. */
  setCable(plugged: boolean): void {
    this.faults.unplugged = !plugged;
    this.changed();
  }

  closeDrawer(): void {
    this.faults.drawerOpen = false;
    this.changed();
  }

  /** Feeds one line, unless the panel is locked. */
  pressFeed(): void {
    const { panelLocked, lineSpacing } = this.modes;
    if (panelLocked || this.faults.off || this.sensors.offline) return;
    this.mechanism.queue({ feed: lineSpacing, marks: [], text: '' });
    this.run();
  }

  /** Switched on and plugged in. */
  get reachable(): boolean {
    return !this.faults.off && !this.faults.unplugged;
  }

  get sensors(): replies.Sensors {
    const { coverOpen, cutterJammed, drawerOpen } = this.faults;
    const { paper } = this.mechanism;
    const { stopSensors } = this.modes;
    const endBits = this.profile.status.stopAtPaperEnd;
    const stopsAtEnd = endBits === null || (stopSensors & endBits) !== 0;
    const stopsNearEnd = (stopSensors & STOP_NEAR_END & ~(endBits ?? 0)) !== 0;
    const paperStop = (paper === 'out' && stopsAtEnd) || (paper !== 'ok' && stopsNearEnd);
    const offline = paperStop || coverOpen || cutterJammed;
    return { paper, coverOpen, cutterJammed, drawerOpen, paperStop, offline };
  }

  /** Bytes that it has taken and not yet carried out. */
  get buffered(): number {
    return this.parser.unread + this.parser.unfinished;
  }

  get modes(): Readonly<Modes> {
    return this.interpreter.machine.modes;
  }

  get settings(): Readonly<StoredSettings> {
    return this.interpreter.machine.stored;
  }

  /** The first thousand commands that the model does not have. */
  get unknownCommands(): readonly string[] {
    return this.interpreter.unknownCommands;
  }

  /** The first thousand things that it skipped, cut off or could not read. */
  get problems(): readonly string[] {
    return this.interpreter.problems;
  }

  /** Lines that `paperMemory` had no room for. */
  get forgottenLines(): number {
    return this.paper.forgotten;
  }

  /** All the paper, with `[cut]` at each cut. */
  text(): string {
    return this.paper.text();
  }

  tickets(): Ticket[] {
    return this.paper.tickets();
  }

  /** One ticket, counted from the end if negative, or all the paper. */
  png(ticketIndex?: number): Promise<Buffer> {
    return this.paper.png(ticketIndex);
  }

  /** The last mebibyte that it has taken. */
  received(): Buffer {
    return this.tail.bytes();
  }

  private receive(bytes: Buffer): void {
    if (!this.reachable) return;
    this.tail.add(bytes);
    let done = 0;
    for (const { command, end } of this.scanner.scan(bytes)) {
      this.parser.push(bytes.subarray(done, end));
      done = end;
      this.run();
      // A listener may have switched it off just now.
      if (!this.reachable) return;
      this.runRealtime(command);
    }
    this.parser.push(bytes.subarray(done));
    this.run();
  }

  private runRealtime(command: Command): void {
    const { profile } = this;
    if (command.name === 'realtimeStatus') {
      if (profile.status.realtimeSerialOnly && !this.cable?.options.serial) return;
      this.send(replies.realtimeStatus(command.kind, this.sensors, profile));
    } else if (command.name === 'clearBuffer') {
      this.clearBuffers();
      this.send(replies.BUFFER_CLEARED);
    } else if (command.name === 'recover') {
      if (!this.faults.cutterJammed || command.kind === 0) return;
      if (command.kind === 2) this.clearBuffers();
      this.setCutter('ok');
    } else {
      this.pulse();
    }
  }

  /** Works through the buffer for as long as the printer is online and the paper keeps up. */
  private run(): void {
    if (this.running) return;
    this.running = true;
    try {
      while (!this.faults.off && !this.sensors.offline && this.step());
    } finally {
      this.running = false;
    }
    this.reportChange();
    this.cable?.signal(this.parser.unread / this.bufferSize);
    this.cable?.pull();
  }

  private step(): boolean {
    if (this.mechanism.busy) return this.mechanism.advance();
    const parsed = this.parser.next();
    if (parsed) this.interpreter.execute(parsed, this.parser);
    return parsed !== undefined;
  }

  private changed(): void {
    this.reportChange();
    this.emit('change');
    this.run();
  }

  private reportChange(): void {
    const [before, now] = [this.lastSensors, this.sensors];
    this.lastSensors = now;
    if (replies.watchedChange(this.modes.automaticStatus, before, now)) {
      this.send(replies.automaticStatus(now, this.profile));
    }
  }

  private pulse(): void {
    this.drawerPulses++;
    this.faults.drawerOpen = true;
    this.reportChange();
    this.emit('drawer');
  }

  private send(bytes: Uint8Array): void {
    if (this.reachable && !this.faults.silent) this.cable?.send(bytes);
  }

  private clearBuffers(): void {
    this.parser.clear();
    this.mechanism.clear();
    this.interpreter.machine.line.clear();
  }
}
