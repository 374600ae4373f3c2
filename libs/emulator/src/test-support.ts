import { Duplex, PassThrough } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { encode, fromHex, toHex, type Command } from '@tearbar/escpos';
import { dialectOf, findProfile, type Profile } from '@tearbar/profiles';
import sharp from 'sharp';
import { Bitmap } from './bitmap';
import type { CableOptions } from './cable';
import { preview, type Preview } from './preview';
import { VirtualPrinter, type PrinterOptions } from './virtual-printer';

/** A command, or hex in which text stands in double quotes: `1B 40 "Hello" 0A`. */
export type Input = string | Command;

export function profileOf(model: string | Profile): Profile {
  const profile = typeof model === 'string' ? findProfile(model) : model;
  if (!profile) throw new Error(`There is no profile ${String(model)}.`);
  return profile;
}

function bytesFor(model: string | Profile, ...inputs: Input[]): Buffer {
  return Buffer.concat(
    inputs.flatMap((input) =>
      typeof input === 'string'
        ? input
            .split('"')
            .map((piece, i) => (i % 2 ? Buffer.from(piece, 'latin1') : fromHex(piece)))
        : encode([input], dialectOf(profileOf(model))),
    ),
  );
}

export const print = (model: string | Profile, ...inputs: Input[]): Promise<Preview> =>
  preview(bytesFor(model, ...inputs), profileOf(model));

/** A printer on an in-memory cable, and the host's end of it. */
export class Bench {
  readonly printer: VirtualPrinter;
  private outgoing = new PassThrough();
  private replies: Buffer[] = [];

  constructor(
    private readonly model: string | Profile,
    private readonly options: PrinterOptions & CableOptions = {},
  ) {
    const { serial, xonxoff, handshake, ...printerOptions } = options;
    this.printer = new VirtualPrinter(profileOf(model), printerOptions);
    this.reconnect();
  }

  reconnect(): void {
    this.outgoing = new PassThrough();
    const incoming = new PassThrough().on('data', (reply: Buffer) => this.replies.push(reply));
    this.printer.attach(Duplex.from({ readable: this.outgoing, writable: incoming }), this.options);
  }

  /** Sends `inputs`, and returns as hex what the printer has said since the last call. */
  async send(...inputs: Input[]): Promise<string> {
    this.outgoing.write(bytesFor(this.model, ...inputs));
    await setImmediate();
    await setImmediate();
    return toHex(Buffer.concat(this.replies.splice(0)));
  }
}

/** The black dots of the paper's picture. */
export async function dotsOf(paper: Pick<Preview, 'png'>): Promise<Bitmap> {
  const { data, info } = await sharp(await paper.png())
    .greyscale()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return Bitmap.from(info.width, info.height, (x, y) => data[y * info.width + x] === 0);
}

/** The box around all ink, as `[x, y, width, height]`. */
export async function inkBox(paper: Pick<Preview, 'png'>): Promise<number[]> {
  const dots = await dotsOf(paper);
  let [left, top, right, bottom] = [Infinity, Infinity, -1, -1];
  for (let y = 0; y < dots.height; y++) {
    for (let x = 0; x < dots.width; x++) {
      if (!dots.get(x, y)) continue;
      [left, top] = [Math.min(left, x), Math.min(top, y)];
      [right, bottom] = [Math.max(right, x), y];
    }
  }
  return right < 0 ? [] : [left, top, right - left + 1, bottom - top + 1];
}
