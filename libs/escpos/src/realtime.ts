import { definitions, realtimeNames, type Command } from './commands';
import type { Dialect } from './dialect';
import { control } from './mnemonic';
import { readCommand } from './read';
import { IncompleteCommand } from './bytes';

const SECOND_BYTES = realtimeNames.map((name) => definitions[name].code[1]);

interface RealtimeHit {
  command: Command;
  /** The offset just past its last byte, in the piece that completed it. */
  end: number;
}

/** Finds real-time commands as a printer's port does: anywhere, blind to the commands around them. */
export class RealtimeScanner {
  private carried = new Uint8Array(0);

  constructor(private readonly dialect: Dialect) {}

  scan(piece: Uint8Array): RealtimeHit[] {
    const skipped = this.carried.length;
    const bytes = skipped ? Buffer.concat([this.carried, piece]) : piece;
    const hits: RealtimeHit[] = [];
    this.clear();
    for (let at = bytes.indexOf(control.DLE); at >= 0; at = bytes.indexOf(control.DLE, at + 1)) {
      const second = bytes[at + 1];
      if (second !== undefined && !SECOND_BYTES.includes(second)) continue;
      const next = readCommand(bytes, at, bytes.length, this.dialect);
      if (next instanceof IncompleteCommand) {
        this.carried = new Uint8Array(bytes.subarray(at));
        break;
      }
      if (realtimeNames.some((name) => name === next.command.name)) {
        hits.push({ command: next.command, end: at + next.length - skipped });
      }
    }
    return hits;
  }

  clear(): void {
    this.carried = new Uint8Array(0);
  }
}
