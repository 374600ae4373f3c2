/** Laid-out paper as a document's blocks. A line of text stays text; anything else is a picture. */
import { checkpoint } from '@tearbar/checkpoint';
import { type Align, type Block, documentLimits } from '@tearbar/document';
import { drawRows, type Mark, type Row, type TextMark } from '@tearbar/emulator/layout';
import type { Profile } from '@tearbar/profiles';
import { EposError } from './error';
import type { Scale } from './scale';
import { textBlocks } from './text-blocks';

/** A row, with what was in force when it was laid out. */
export interface LaidOutRow extends Row {
  /** Of the line that its marks are placed on. */
  width: number;
  align: Align;
  lineSpacing: number;
}

export type Piece = LaidOutRow | Block;

const TALLEST_PICTURE = 10_000;
const MOST_FEED = { lines: 255, dots: 2000 };

const isText = (mark: Mark): mark is TextMark => mark.kind === 'text' && !mark.glyph;

/** The marks of a row that holds only one line of text, either way up. */
function textOf({ marks }: Row): { marks: TextMark[]; upsideDown: boolean } | undefined {
  const [first, second] = marks;
  if (first?.kind === 'group' && first.turns === 2 && first.x + first.y === 0 && !second) {
    const isOneLine = first.marks.every(({ y, height }) => y + height === first.height);
    const inner = isOneLine ? textOf({ feed: 0, marks: first.marks }) : undefined;
    return inner && { marks: inner.marks, upsideDown: !inner.upsideDown };
  }
  return first && marks.every(isText) ? { marks, upsideDown: false } : undefined;
}

export class BlockWriter {
  private readonly blocks: Block[] = [];
  /** Rows that go out as one picture, since a document may hold only so many. */
  private picture: LaidOutRow[] = [];
  private pictureHeight = 0;
  private blank = 0;

  constructor(
    private readonly printer: Profile,
    private readonly layout: Profile,
    private readonly scale: Scale,
  ) {}

  async write(pieces: Piece[]): Promise<Block[]> {
    for (const piece of pieces) {
      checkpoint();
      if ('type' in piece) await this.add([piece]);
      else await this.addRow(piece);
    }
    await this.add([]);
    return this.blocks;
  }

  private async addRow(row: LaidOutRow): Promise<void> {
    if (row.marks.length === 0) return void (this.blank += row.feed);
    const text = textOf(row);
    if (text) return this.addText(row, text.marks, text.upsideDown);

    const height = this.pictureHeight + this.blank + row.feed;
    if (this.picture[0]?.width !== row.width || height > TALLEST_PICTURE) await this.add([]);
    this.picture.push({ ...row, marks: [], feed: this.blank }, row);
    this.pictureHeight += this.blank + row.feed;
    this.blank = 0;
  }

  private async addText(row: LaidOutRow, marks: TextMark[], upsideDown: boolean): Promise<void> {
    const { layout, scale } = this;
    const spacing = Math.min(row.lineSpacing, row.feed);
    const lineSpacing = Math.min(Math.round(spacing * scale.down), 255);
    const lines = textBlocks(marks, row.align, layout.fonts, scale).map((block) => ({
      ...block,
      ...(spacing !== layout.lineSpacing && { lineSpacing }),
      ...(upsideDown && { upsideDown }),
    }));
    await this.add(upsideDown ? lines.reverse() : lines);
    this.blank = row.feed - marks.reduce((most, { height }) => Math.max(most, height), spacing);
  }

  /** After the picture and the blank paper that are still in hand. */
  private async add(blocks: Block[]): Promise<void> {
    if (this.picture.length > 0) this.blocks.push(await this.drawn(this.picture));
    for (const block of [...this.feeds(), ...blocks]) this.blocks.push(block);
    [this.picture, this.pictureHeight, this.blank] = [[], 0, 0];
    if (this.blocks.length <= documentLimits.blocks) return;
    throw new EposError('RequestEntityTooLarge', `It has over ${documentLimits.blocks} lines.`);
  }

  private async drawn(rows: LaidOutRow[]): Promise<Block> {
    const png = await drawRows(rows, { ...this.layout, width: rows[0]?.width ?? 0 });
    // It is dots already. Where it has to be scaled, dithering it again would fray its edges.
    return {
      type: 'image',
      data: png.toString('base64'),
      width: this.printer.width,
      dither: 'threshold',
    };
  }

  private *feeds(): Generator<Block> {
    const lines = this.blank / this.layout.lineSpacing;
    const unit = Number.isInteger(lines) ? 'lines' : 'dots';
    const amount = unit === 'lines' ? lines : Math.round(this.blank * this.scale.down);
    for (let left = amount; left > 0; left -= MOST_FEED[unit])
      yield { type: 'feed', [unit]: Math.min(left, MOST_FEED[unit]) };
  }
}
