/**
 * Unpacks WOFF and WOFF2 fonts into TrueType. The canvas can read them packed, but it then unpacks
 * each file three times, and again whenever another font is added. A menu in Chinese needs fifty.
 */
import { brotliDecompressSync, inflateSync } from 'node:zlib';
import { Cursor, rebuildOutlines } from './woff2-outlines';

/** A font's tables, by tag. */
export type Tables = Map<string, Buffer>;

export function tablesOf(file: Buffer): Tables {
  return file.toString('latin1', 0, 4) === 'wOFF' ? tablesOfWoff(file) : tablesOfWoff2(file);
}

const TABLE_COUNT_AT = 12;
const WOFF = { headerBytes: 44, entryBytes: 20 };

/** WOFF compresses each table on its own, unless that would make it longer. */
function tablesOfWoff(file: Buffer): Tables {
  const tables: Tables = new Map();
  for (let index = 0; index < file.readUInt16BE(TABLE_COUNT_AT); index++) {
    const entry = WOFF.headerBytes + index * WOFF.entryBytes;
    const start = file.readUInt32BE(entry + 4);
    const stored = file.subarray(start, start + file.readUInt32BE(entry + 8));
    const length = file.readUInt32BE(entry + 12);
    const table = stored.length < length ? inflateSync(stored, roomFor(length)) : stored;
    tables.set(file.toString('latin1', entry, entry + 4), table);
  }
  return tables;
}

/** One buffer for all of the output, which saves joining pieces. */
const roomFor = (length: number): { chunkSize: number } => ({ chunkSize: length + 64 });

const WOFF2 = { headerBytes: 48, compressedLengthAt: 20 };
/** WOFF2 names these tables by their place in this list. Any other tag is spelt out. */
const KNOWN_TAGS = (
  'cmap,head,hhea,hmtx,maxp,name,OS/2,post,cvt ,fpgm,glyf,loca,prep,CFF ,VORG,EBDT,' +
  'EBLC,gasp,hdmx,kern,LTSH,PCLT,VDMX,vhea,vmtx,BASE,GDEF,GPOS,GSUB,EBSC,JSTF,MATH,' +
  'CBDT,CBLC,COLR,CPAL,SVG ,sbix,acnt,avar,bdat,bloc,bsln,cvar,fdsc,feat,fmtx,fvar,' +
  'gvar,hsty,just,lcar,mort,morx,opbd,prop,trak,Zapf,Silf,Glat,Gloc,Feat,Sill'
).split(',');
/** In `head`: 1 says that the offsets in `loca` have 32 bits. */
const LOCA_FORMAT_AT = 50;

/** WOFF2 compresses all tables as one stream, and first transforms the outlines. */
function tablesOfWoff2(file: Buffer): Tables {
  const directory = new Cursor(file, WOFF2.headerBytes);
  const entries = Array.from({ length: file.readUInt16BE(TABLE_COUNT_AT) }, () => {
    const flags = directory.byte();
    const tag = KNOWN_TAGS[flags & 0x3f] ?? directory.bytes(4).toString('latin1');
    const transformed = flags >> 6 !== (tag === 'glyf' || tag === 'loca' ? 3 : 0);
    const length = directory.base128();
    return { tag, transformed, length: transformed ? directory.base128() : length };
  });
  const compressed = directory.bytes(file.readUInt32BE(WOFF2.compressedLengthAt));
  const total = entries.reduce((sum, { length }) => sum + length, 0);
  const stream = new Cursor(brotliDecompressSync(compressed, roomFor(total)));
  const tables: Tables = new Map(entries.map(({ tag, length }) => [tag, stream.bytes(length)]));

  for (const { tag, transformed } of entries) {
    if (!transformed || tag === 'loca') continue;
    if (tag !== 'glyf') throw new Error(`Cannot unpack a font's transformed ${tag} table.`);
    const { glyf, loca } = rebuildOutlines(tables.get('glyf') as Buffer);
    tables.set('glyf', glyf).set('loca', loca);
    tables.get('head')?.writeUInt16BE(1, LOCA_FORMAT_AT);
  }
  return tables;
}

const TRUETYPE = { version: 0x10000, headerBytes: 12, entryBytes: 16 };

/** The file leaves out checksums and search hints, which the canvas does not read. */
export function trueTypeOf(tables: Tables): Buffer {
  const header = Buffer.alloc(TRUETYPE.headerBytes + TRUETYPE.entryBytes * tables.size);
  header.writeUInt32BE(TRUETYPE.version);
  header.writeUInt16BE(tables.size, 4);
  const pieces: Buffer[] = [header];
  let offset = header.length;
  [...tables.keys()].sort().forEach((tag, index) => {
    const table = tables.get(tag) as Buffer;
    const entry = TRUETYPE.headerBytes + TRUETYPE.entryBytes * index;
    header.write(tag, entry, 'latin1');
    header.writeUInt32BE(offset, entry + 8);
    header.writeUInt32BE(table.length, entry + 12);
    const padding = Buffer.alloc(-table.length & 3);
    pieces.push(table, padding);
    offset += table.length + padding.length;
  });
  return Buffer.concat(pieces);
}
