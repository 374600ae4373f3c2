import { type Machine, moduleOf, optionsOf } from '@tearbar/emulator/layout';
import type { Command } from '@tearbar/escpos';
import type { Code2d } from './symbols';

/** The code that a `GS ( k` prints from what earlier ones stored, if a `symbol` can stand for it. */
export function storedCode(command: Command, modes: Machine['modes']): Code2d | undefined {
  if (command.name !== 'qrPrint' && command.name !== 'symbolPrint') return undefined;
  const kind = command.name === 'qrPrint' ? 'qr' : command.symbol;
  const data = modes.symbolData.get(kind);
  if (!data) return undefined;

  const settings = modes.symbolSettings.get(kind) ?? {};
  const { compact, format, eclevel, rowmult, columns } = optionsOf(kind, settings) ?? {};
  const code = { data, module: moduleOf(settings), qrLevel: modes.qrLevel };
  switch (kind) {
    case 'qr': {
      const type = modes.qrModel === 'micro' ? 'qrcode_micro' : 'qrcode_model_2';
      return { ...code, type, module: modes.qrSize };
    }
    case 'pdf417':
      return {
        ...code,
        type: compact ? 'pdf417_truncated' : 'pdf417_standard',
        ecc: eclevel === undefined ? undefined : Number(eclevel),
        rowHeight: Number(rowmult),
        size: Number(columns) || undefined,
      };
    case 'aztec': {
      const type = format === 'compact' ? 'azteccode_compact' : 'azteccode_fullrange';
      return { ...code, type, ecc: Number(eclevel) };
    }
    case 'datamatrix':
      return format === 'square' ? { ...code, type: 'datamatrix_square' } : undefined;
    default:
      return undefined;
  }
}
