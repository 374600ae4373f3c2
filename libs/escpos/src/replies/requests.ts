import { control } from '../mnemonic';

const { EOT, ENQ, DLE, DC4, ESC, GS } = control;
const code = (letter: string): number => letter.charCodeAt(0);

/** What an agent sends around a job. These bytes are the same on every model that knows them. */
export const statusRequests = {
  /** A `DLE EOT` of each kind. Answered at once, ahead of buffered data, with one byte each. */
  poll: (kinds: readonly number[]): Uint8Array =>
    Uint8Array.from(kinds.flatMap((kind) => [DLE, EOT, kind])),
  /** `DLE ENQ 1`. Ends a cutter error, and goes on from the line at which it came. */
  resume: Uint8Array.of(DLE, ENQ, 1),
  /** `ESC = 1`. A printer that a till has left deselected throws all else away. */
  select: Uint8Array.of(ESC, code('='), 1),
  /** `ESC @`. Also drops the characters of a line that has not been printed yet. */
  reset: Uint8Array.of(ESC, code('@')),
  /** `ESC J 0`. A print command that moves no paper. */
  printNothing: Uint8Array.of(ESC, code('J'), 0),
  /** `GS I`. Kind 1 is answered in turn with one byte; 66 and 67 with the maker and the model. */
  identity: (kind: number): Uint8Array => Uint8Array.of(GS, code('I'), kind),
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
