import { EventEmitter } from 'node:events';
import type { Duplex } from 'node:stream';
import { isStar, type Profile } from '@tearbar/profiles';
import type { CableOptions } from './cable';
import { HostInterface } from './host-interface';
import { Controller } from './controller';
import { dialectWith, knows } from './habits/dialect';
import type { Habits } from './habits/schema';
import { parseHabits } from './habits/sets';
import { Mechanism } from './mechanism';
import type { Modes, StoredSettings } from './modes';
import { Paper, type Ticket } from './paper';
import { profileOf } from './profile-of';
import type { Sensors } from './sensors';
import { StarController } from './star/controller';
import { textReaderOf } from './text-reader';

export interface PrinterOptions extends Habits {
  /** About how many bytes to spend on remembering paper; past it, the oldest is forgotten. */
  paperMemory?: number;
}

interface Events {
  /** Text has come out: one or more whole lines. */
  print: [text: string];
  ticket: [ticket: Ticket, png: () => Promise<Buffer>];
  problem: [problem: string];
  /** Bytes came while its buffer was full, or while it wrote its flash. */
  lost: [count: number];
  drawer: [];
  beep: [];
  /** A fault has come or gone. */
  change: [];
}

/** A printer of one model, which takes bytes and misbehaves on request. */
export class VirtualPrinter extends EventEmitter<Events> {
  readonly profile: Profile;
  drawerPulses = 0;
  beeps = 0;
  lostBytes = 0;
  private readonly paper: Paper;
  private readonly mechanism: Mechanism;
  private readonly host: HostInterface;
  private controller: Controller | StarController;
  private habits: Habits;
  /** The cover has been shut since the cutter jammed, so the jam may have been taken out. */
  private jamCleared = false;

  /** `model` is the id of a built-in profile, or a whole profile. */
  constructor(model: string | Profile, { paperMemory, ...habits }: PrinterOptions = {}) {
    super();
    const profile = (this.profile = profileOf(model));
    if (paperMemory !== undefined && !(paperMemory > 0)) {
      throw new RangeError('paperMemory must be above 0.');
    }
    this.habits = parseHabits(habits);
    this.paper = new Paper(profile, paperMemory);
    const reader = textReaderOf(profile);
    const announce = (read: () => string): void => {
      const text = this.listenerCount('print') ? read() : '';
      if (text) this.emit('print', text);
    };
    this.mechanism = new Mechanism(
      profile,
      this.paper,
      {
        printed: (row) => announce(() => reader.read([row])),
        cut: (ticket, png) => {
          announce(() => reader.finish([]));
          this.emit('ticket', ticket, png);
        },
        stopped: () => this.changed(),
        ready: () => this.controller.run(),
      },
      this.habits,
    );
    this.host = new HostInterface(() => ({ controller: this.controller, habits: this.habits }));
    this.controller = this.newController();
  }

  /** Makes `stream` its cable, in place of any other. What it holds of a command, it keeps. */
  attach(stream: Duplex, options: CableOptions = {}): void {
    this.host.attach(stream, options);
  }

  /** Puts another printer of the model on the cable, with these habits. The paper stays. */
  setHabits(habits: Habits): void {
    this.habits = this.mechanism.speeds = parseHabits(habits);
    this.controller.powerOff();
    this.controller = this.newController();
    this.changed();
  }

  /** Also calls off {@link runOutAfter}. */
  setPaper(state: Sensors['paper']): void {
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
    const { mechanism } = this;
    this.jamCleared =
      mechanism.cutterJammed && state === 'closed' && (mechanism.coverOpen || this.jamCleared);
    mechanism.coverOpen = state === 'open';
    this.changed();
  }

  /** A jam stops printing until it is cleared here, by `DLE ENQ` or by a power cycle. */
  setCutter(state: 'jammed' | 'ok'): void {
    this.mechanism.cutterJammed = state === 'jammed';
    this.mechanism.jamsAtNextCut = this.jamCleared = false;
    this.changed();
  }

  /** The cut is made when the jam is over. `setCutter` calls it off. */
  jamAtNextCut(): void {
    this.mechanism.jamsAtNextCut = true;
  }

  /** Switching off loses the buffers and the modes, but not the paper or the stored settings. */
  setPower(on: boolean): void {
    if (!on) {
      this.controller.powerOff();
      this.mechanism.cutterJammed = this.jamCleared = false;
    }
    this.host.powered = on;
    this.changed();
  }

  /** A silent printer takes and prints data, and answers nothing. */
  setSilent(on: boolean): void {
    this.host.silent = on;
    this.changed();
  }

  /** Unplugged, it goes on printing what it holds; bytes in either direction are lost. */
  setCable(plugged: boolean): void {
    this.host.plugged = plugged;
    this.changed();
  }

  /** Stalled, as Wi-Fi does, it keeps its connection; bytes in either direction wait. */
  setStalled(on: boolean): void {
    this.host.stalled = on;
    this.changed();
  }

  /** Does what `ESC = 2` from a till does: it prints nothing until it is selected again. */
  deselect(): void {
    if (!knows(dialectWith(this.profile, this.habits), 'selectDevice')) {
      throw new Error(`${this.profile.id} has no ESC =, so it cannot be deselected.`);
    }
    this.controller.interpreter.machine.modes.selected = false;
  }

  /** With the drawer's key, and no pulse. */
  openDrawer(): void {
    this.mechanism.drawerOpen = true;
    this.changed();
  }

  closeDrawer(): void {
    this.mechanism.drawerOpen = false;
    this.changed();
  }

  /** Feeds one line, unless the panel is locked. */
  pressFeed(): void {
    const { panelLocked, lineSpacing } = this.modes;
    if (panelLocked || !this.host.powered || this.sensors.offline) return;
    this.mechanism.queue({ feed: lineSpacing, marks: [], text: '' });
    this.controller.run();
  }

  /** @internal Takes a whole job that it has fetched by itself, and so has no need of the cable for. */
  takeJob(bytes: Uint8Array): void {
    this.controller.receive(Buffer.from(bytes));
  }

  /** @internal Forgets what it has not printed yet, and its modes. */
  dropJob(): void {
    this.controller.powerOff();
  }

  /** @internal Separates what a broken job has left from the next ticket. */
  tearOff(): void {
    if (this.paper.tickets().at(-1)?.cut !== false) return;
    this.mechanism.queue({ feed: this.profile.cutter.distance, marks: [] });
    this.mechanism.queue('cut');
    this.controller.run();
  }

  get powered(): boolean {
    return this.host.powered;
  }

  /** Switched on and plugged in. */
  get reachable(): boolean {
    return this.host.reachable;
  }

  /** @internal */
  get sensors(): Sensors {
    return this.controller.sensors;
  }

  /** Bytes that it has taken and not yet carried out. */
  get buffered(): number {
    return this.controller.buffered;
  }

  /** It has paper still to move. */
  get printing(): boolean {
    return this.mechanism.busy;
  }

  /** @internal */
  get modes(): Readonly<Modes> {
    return this.controller.interpreter.machine.modes;
  }

  /** @internal */
  get settings(): Readonly<StoredSettings> {
    return this.controller.interpreter.machine.stored;
  }

  /** The first thousand commands that the model does not have. */
  get unknownCommands(): readonly string[] {
    return this.controller.interpreter.unknownCommands;
  }

  /** The first thousand things that it skipped, cut off or could not read. */
  get problems(): readonly string[] {
    return this.controller.interpreter.problems;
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
    return this.host.received.bytes();
  }

  private newController(): Controller | StarController {
    const { host, mechanism } = this;
    const Board = isStar(this.profile) ? StarController : Controller;
    return new Board(this.profile, this.habits, mechanism, host, {
      pulse: () => {
        this.drawerPulses++;
        mechanism.drawerOpen = true;
        this.controller.reportChange();
        this.emit('drawer');
      },
      beep: () => {
        this.beeps++;
        this.emit('beep');
      },
      recoverable: () => mechanism.cutterJammed && (this.jamCleared || !this.habits.jamNeedsCover),
      recover: () => this.setCutter('ok'),
      problem: (problem) => this.emit('problem', problem),
      lost: (count) => {
        this.lostBytes += count;
        this.emit('lost', count);
      },
    });
  }

  private changed(): void {
    this.controller.reportChange();
    this.emit('change');
    this.controller.run();
  }
}
