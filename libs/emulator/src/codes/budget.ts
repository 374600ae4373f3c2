import type { Command } from '@tearbar/escpos';

/**
 * Codes take milliseconds each, and large ones far more, so a few bytes could otherwise buy minutes
 * of work. A code counts once, and once more for each 64 bytes of its data.
 */
export const CODE_BUDGET = 2000;

export function codeCost(command: Command): number {
  switch (command.name) {
    case 'qrPrint':
    case 'qrMeasure':
    case 'symbolPrint':
      return 1;
    case 'qrStore':
    case 'symbolStore':
      return command.data.length >> 6;
    case 'barcode':
    case 'portableQr':
      return 1 + (command.data.length >> 6);
    default:
      return 0;
  }
}
