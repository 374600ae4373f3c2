import { widthOf } from '../text-width';

const NARROWEST = 32;

/** A ticket in a frame, under its printer's name. */
export function framed(printer: string, ticket: string): string {
  const lines = ticket.trimEnd().split('\n');
  const width = lines.reduce((widest, line) => Math.max(widest, widthOf(line)), NARROWEST);
  return [
    `┌${`─ ${printer} `.padEnd(width + 2, '─')}┐`,
    ...lines.map((line) => `│ ${line}${' '.repeat(width - widthOf(line))} │`),
    `└${'╌'.repeat(width + 2)}┘`,
  ].join('\n');
}

/** A word that a POSIX shell takes as it is. */
export const quoted = (text: string): string => `'${text.replaceAll("'", String.raw`'\''`)}'`;
