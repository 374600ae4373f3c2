export type WarningCode =
  | 'control-character'
  | 'malformed-text'
  | 'missing-glyph'
  | 'unshaped-text'
  | 'character-squeezed'
  | 'margin-reduced'
  | 'columns-shrunk'
  | 'code-narrowed'
  | 'image-scaled'
  | 'blank-image'
  | 'svg-text'
  | 'text-moved-below'
  | 'blank-page'
  | 'missing-font'
  | 'pdf-shrunk'
  | 'coarse-picture'
  | 'code-enlarged'
  | 'code-unreadable'
  | 'no-cutter'
  | 'no-drawer'
  | 'no-buzzer'
  | 'no-reverse-feed'
  | 'no-labels'
  | 'unknown-command'
  | 'truncated-command'
  | 'unfinished-line'
  | 'unfinished-page'
  | 'unfinished-macro'
  | 'printer-deselected';

/** Something that the ticket does not show just as the document asks. */
export interface Warning {
  code: WarningCode;
  message: string;
  /** A JSON pointer into the document. */
  pointer?: string;
}

const MAX_WARNINGS = 100;

/** Collects warnings: one of each code for each place, up to a limit. */
export class Warnings {
  readonly list: Warning[] = [];

  add(code: WarningCode, pointer: string, message: string): void {
    if (this.list.length >= MAX_WARNINGS) return;
    if (this.list.some((known) => known.code === code && (known.pointer ?? '') === pointer)) return;
    this.list.push(pointer ? { code, message, pointer } : { code, message });
  }
}
