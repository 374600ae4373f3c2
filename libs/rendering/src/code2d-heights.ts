import type { CommandOf } from '@tearbar/escpos';

type SymbolCommand = CommandOf<'symbolSetting' | 'symbolStore' | 'symbolPrint'>;

/** Functions of `GS ( k`. */
const [COLUMNS, MODULE, ROW_HEIGHT, ECC] = [65, 67, 68, 69];

/** Estimates the heights of PDF417, Data Matrix and Aztec codes, without encoding them. */
export class Code2dHeights {
  /** The last byte of each function's parameters, by symbol and function. */
  private readonly settings = new Map<string, number | undefined>();
  private bytes = 0;

  /** In dots. */
  feedOf(command: SymbolCommand): number {
    const { symbol } = command;
    if (command.name === 'symbolStore') this.bytes = command.data.length;
    if (command.name === 'symbolSetting') {
      this.settings.set(`${symbol} ${command.function}`, command.data.at(-1));
    }
    if (command.name !== 'symbolPrint') return 0;

    const setting = (number: number, usual: number): number =>
      this.settings.get(`${symbol} ${number}`) || usual;
    // A square code takes about ten modules for a byte, besides the patterns by which it is found.
    if (symbol !== 'pdf417') return setting(MODULE, 3) * Math.sqrt(10 * this.bytes + 150);
    const level = Math.min(Math.max(setting(ECC, 50) - 48, 0), 8);
    const codewords = 0.7 * this.bytes + 2 ** (level + 1);
    const rows = Math.max(3, codewords / setting(COLUMNS, Math.sqrt(codewords / 3)));
    return setting(MODULE, 3) * setting(ROW_HEIGHT, 3) * rows;
  }
}
