import { isStar, type Profile } from '@tearbar/profiles';
import type { Row } from './marks';
import { PictureReader } from './star/picture-reader';
import { rowsText } from './text-view';

/** Turns paper into text as it comes. Each call gives the lines that its rows complete. */
interface TextReader {
  read(rows: readonly Row[]): string;
  /** The same for the last rows of a ticket. */
  finish(rows: readonly Row[]): string;
}

/** All that Tearbar sends to a Star is a picture, so the text in a Star's pictures is read back. */
export function textReaderOf(profile: Profile): TextReader {
  if (!isStar(profile)) return { read: rowsText, finish: rowsText };
  const reader = new PictureReader(profile);
  const read = (rows: readonly Row[]): Row[] => rows.flatMap((row) => reader.read(row));
  return {
    read: (rows) => rowsText(read(rows)),
    finish: (rows) => rowsText([...read(rows), ...reader.finish()]),
  };
}
