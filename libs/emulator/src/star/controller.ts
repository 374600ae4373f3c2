import type { Condition } from '@tearbar/escpos';
import type { Profile } from '@tearbar/profiles';
import {
  digit,
  DOCUMENT_CONTROL,
  type StarCommand,
  StarCounters,
  StarParser,
  starRequests,
  statusFrame,
} from '@tearbar/star';
import type { Listener } from '../controller';
import type { Habits } from '../habits/schema';
import type { HostInterface } from '../host-interface';
import type { Mechanism } from '../mechanism';
import { type Sensors, sensorsOf } from '../sensors';
import { StarInterpreter } from './interpreter';

/** A Star's board: it keeps the receive buffer, works through it, and sends status frames. */
export class StarController {
  readonly interpreter: StarInterpreter;
  private readonly parser = new StarParser();
  private readonly bufferSize: number;
  private counters: StarCounters;
  private automaticStatus = false;
  /** Between the two marks of `ESC GS ETX`, a fault discards the rest. */
  private document: 'none' | 'open' | 'discarded' = 'none';
  /** How many bytes of a poll have just come. */
  private pollBytes = 0;
  private lastSensors: string;
  private running = false;

  constructor(
    private readonly profile: Profile,
    private readonly habits: Habits,
    private readonly mechanism: Mechanism,
    private readonly host: HostInterface,
    private readonly listener: Listener,
  ) {
    this.bufferSize = Math.ceil(habits.bufferSize ?? profile.receiveBuffer);
    this.counters = new StarCounters(habits.etbCounter);
    const afterPaper = (act: () => void) => () => (mechanism.busy ? mechanism.queue(act) : act());
    this.interpreter = new StarInterpreter(
      profile,
      {
        print: (row) => mechanism.queue(row),
        cut: () => mechanism.queue('cut'),
        pulse: afterPaper(listener.pulse),
        beep: afterPaper(listener.beep),
        status: (command) => this.runStatusCommand(command),
        problem: listener.problem,
      },
      habits,
    );
    this.lastSensors = JSON.stringify(this.sensors);
  }

  get sensors(): Sensors {
    return sensorsOf(this.mechanism, 0, this.profile);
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

  /** A poll is answered as it arrives, inside a picture too, and takes its room in the buffer. */
  receive(bytes: Buffer): void {
    const { poll } = starRequests;
    let done = 0;
    for (const [at, byte] of bytes.entries()) {
      this.pollBytes =
        byte === poll[this.pollBytes] ? this.pollBytes + 1 : Number(byte === poll[0]);
      if (this.pollBytes < poll.length) continue;
      this.pollBytes = 0;
      this.store(bytes.subarray(done, (done = at + 1)));
      // A listener may have switched it off just now.
      if (!this.host.reachable) return;
      if (this.heeds('realtimeStatus')) this.sendFrame();
    }
    this.store(bytes.subarray(done));
  }

  /** Works through the buffer for as long as the printer is online and the paper keeps up. */
  run(): void {
    if (this.running) return;
    this.running = true;
    try {
      while (this.host.powered && !this.sensors.offline && this.step());
      if (this.sensors.offline) this.discard();
    } finally {
      this.running = false;
    }
    this.reportChange();
    this.host.flow();
  }

  /** Sends the automatic status, if it is on and a sensor has changed. */
  reportChange(): void {
    const [before, now] = [this.lastSensors, JSON.stringify(this.sensors)];
    this.lastSensors = now;
    if (this.automaticStatus && before !== now) this.sendFrame();
  }

  powerOff(): void {
    this.parser.clear();
    this.mechanism.clear();
    this.interpreter.reset();
    this.counters = new StarCounters();
    this.pollBytes = 0;
    this.automaticStatus = false;
    this.document = 'none';
  }

  private store(bytes: Buffer): void {
    let rest = bytes;
    do {
      const room = this.host.overruns ? this.room : Infinity;
      if (room === 0) return rest.length ? this.listener.lost(rest.length) : undefined;
      this.parser.push(rest.subarray(0, room));
      rest = rest.subarray(room);
      this.run();
    } while (rest.length && this.host.powered);
  }

  /** A command is read only once all before it is on paper, which is what ETB waits for. */
  private step(): boolean {
    const parsed = this.mechanism.busy ? undefined : this.parser.next();
    if (!parsed) return this.mechanism.advance();
    if (this.document !== 'discarded') this.interpreter.execute(parsed);
    else if (endsDocument(parsed.command)) this.document = 'none';
    return true;
  }

  private discard(): void {
    if (this.document === 'open') this.document = 'discarded';
    else if (!this.habits.discardsWhenStopped) return;
    this.mechanism.clear();
    this.interpreter.reset();
    if (this.habits.discardsWhenStopped) this.parser.clear();
  }

  /** Habits name requests as ESC/POS does, and apply to those of Star's that do the same. */
  private heeds(request: 'realtimeStatus' | 'automaticStatus' | 'processId'): boolean {
    const { lacks = [], ignores = [] } = this.habits;
    return !lacks.includes(request) && !ignores.includes(request);
  }

  private runStatusCommand(command: StarCommand): void {
    const { name, args } = command;
    const appendix = this.counters.follow(command);
    if (name === 'automaticStatus' && this.heeds(name))
      this.automaticStatus = (digit(args[0]) & 1) === 1;
    if (name === 'etb' && this.automaticStatus) this.sendFrame({ etb: true });
    if (name !== 'documentControl') return;
    if (args[0] === DOCUMENT_CONTROL.start) this.document = 'open';
    if (args[0] === DOCUMENT_CONTROL.end) this.document = 'none';
    if (!appendix || !this.heeds('processId')) return;
    if (this.host.serial) this.host.send(appendix);
    else this.sendFrame({ appendix });
  }

  private sendFrame(options: { etb?: boolean; appendix?: Uint8Array } = {}): void {
    const { paper, coverOpen, cutterJammed, drawerOpen } = this.sensors;
    const signs: [Condition, boolean][] = [
      ['media-empty', paper === 'out'],
      ['media-low', paper !== 'ok'],
      ['cover-open', coverOpen],
      ['cutter-error', cutterJammed],
    ];
    // The habit is that of a switch which works the other way round.
    const isHigh = drawerOpen !== Boolean(this.habits.drawerHighWhenOpen);
    const status = {
      conditions: signs.flatMap(([condition, holds]) => (holds ? condition : [])),
      counter: this.counters.etbs,
      drawerLevel: isHigh ? 'high' : 'low',
    } as const;
    this.host.send(statusFrame(status, { network: !this.host.serial, ...options }));
  }
}

const endsDocument = ({ name, args }: StarCommand): boolean =>
  name === 'documentControl' && args[0] === DOCUMENT_CONTROL.end;
