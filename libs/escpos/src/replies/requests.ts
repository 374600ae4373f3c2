import { control } from '../mnemonic';

const { EOT, DLE, DC4, ESC, GS } = control;
const code = (letter: string): number => letter.charCodeAt(0);

/** What an agent sends around a job. These bytes are the same on every model that knows them. */
export const statusRequests = {
  /** `DLE EOT 1` to `4`. Answered at once, ahead of buffered data, with one byte each. */
  poll: Uint8Array.from([1, 2, 3, 4].flatMap((n) => [DLE, EOT, n])),
  /** `GS r 1`. Answered when the printer reaches it. */
  paper: Uint8Array.of(GS, code('r'), 1),
  /** `GS ( H` function 48. The four characters come back when all before them is printed. */
  processId: (id: string): Uint8Array =>
    Uint8Array.of(GS, code('('), code('H'), 6, 0, 48, 48, ...[...id].map(code)),
  /** `GS a`. Turns automatic status back on, and sends the current status. */
  asb: (mask: number): Uint8Array => Uint8Array.of(GS, code('a'), mask),
  /** `ESC c 4`. Chooses the sensors that stop printing. */
  stopAtPaperEnd: (sensors: number): Uint8Array =>
    Uint8Array.of(ESC, code('c'), code('4'), sensors),
  /** `DLE DC4 8`. Discards everything that is buffered; the rest is a fixed signature. */
  clearBuffer: Uint8Array.of(DLE, DC4, 8, 1, 3, 20, 1, 6, 2, 8),
};
