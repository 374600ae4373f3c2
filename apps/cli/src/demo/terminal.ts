import { eastAsianWidth } from 'get-east-asian-width';

const NARROWEST = 32;

const widthOf = (line: string): number =>
  [...line.replace(/\p{M}/gu, '')].reduce(
    (sum, char) => sum + eastAsianWidth(char.codePointAt(0) ?? 0),
    0,
  );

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
