import { starBytes, type StarCommand } from './commands';
import { COUNTER_VALUES } from './status';

/** The first parameter of `ESC GS ETX`. Between `start` and `end`, a fault discards a job's rest. */
export const DOCUMENT_CONTROL = { ask: 0, count: 1, zero: 2, start: 3, end: 4 } as const;

/** The two counters by which a Star shows how far it has printed. */
export class StarCounters {
  private documents = 0;

  constructor(public etbs = 0) {}

  /** Call it once all before the command is on paper. Gives the answer to `ESC GS ETX`, if any. */
  follow({ name, args }: StarCommand): Uint8Array | undefined {
    if (name === 'etb') this.etbs = (this.etbs + 1) % COUNTER_VALUES;
    if (name === 'zeroCounter' || name === 'cancel') this.etbs = 0;
    if (name !== 'documentControl') return undefined;
    const [action] = args;
    if (action === DOCUMENT_CONTROL.zero) this.documents = 0;
    if (action === DOCUMENT_CONTROL.count) this.documents = (this.documents + 1) & 0xff;
    if (action !== DOCUMENT_CONTROL.count && action !== DOCUMENT_CONTROL.ask) return undefined;
    return Uint8Array.of(...starBytes(name, ...args), this.documents, 0);
  }
}
