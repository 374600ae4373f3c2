import { isStar } from '@tearbar/profiles';
import type { ChaosPrinter } from './printers';
import { type JobRecord, ONE_LOSS_MS, type Paper } from './records';
import { readPaper } from './tickets';

/** Notes what one printer prints and drops, and when. An agent's own times lag when it is busy. */
export class PaperRecorder {
  private readonly rows: string[] = [];
  private readonly times: number[] = [];
  private readonly drops: Paper['drops'] = [];
  private readonly spans = new Map<number, JobRecord['printing']>();

  constructor(private readonly printer: ChaosPrinter) {
    const { device } = printer;
    device.on('print', (text) => this.printed(text));
    device.on('ticket', () => this.printed('[cut]\n'));
    device.on('lost', (bytes) => {
      const [at, last] = [Date.now(), this.drops.at(-1)];
      if (last && at - last.at < ONE_LOSS_MS) last.bytes += bytes;
      else this.drops.push({ at, bytes });
    });
  }

  /** When this job's lines came out. */
  spansOf(job: number): JobRecord['printing'] {
    return this.spans.get(job) ?? [];
  }

  paper(): Paper {
    const { id, device, proof, serial } = this.printer;
    return {
      printer: id,
      text: this.rows.join('\n'),
      times: this.times,
      drops: this.drops,
      drawerPulses: device.drawerPulses,
      cuts: device.profile.cutter.modes.length > 0,
      mute: proof === 'none',
      serial,
      drawn: isStar(device.profile),
    };
  }

  private printed(text: string): void {
    const now = Date.now();
    for (const row of text.split('\n').slice(0, -1)) {
      this.rows.push(row);
      this.times.push(now);
    }
    for (const { number, from } of readPaper(text).printouts) {
      const spans = this.spansOf(number);
      const last = spans.at(-1);
      if (last && from > 1) last.to = now;
      else this.spans.set(number, [...spans, { printer: this.printer.id, from: now, to: now }]);
    }
  }
}
