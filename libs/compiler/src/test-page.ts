import type { Block, Document } from '@tearbar/document';
import type { Profile } from '@tearbar/profiles';
import { type Model, modelOf } from './model';
import type { CodePage } from './text/repertoire';

const SAMPLES = {
  gb2312: '宫保鸡丁',
  gbk: '宫保鸡丁',
  gb18030: '宫保鸡丁',
  big5: '宮保雞丁',
  shift_jis: 'カツ丼定食',
  'euc-kr': '비빔밥',
};

/** A sample that needs each kind of code page, with its name in ASCII to check it by. */
const ALPHABETS = [
  ['Umlauts', 'äöüß'],
  ['Euro', '€'],
  ['Polish', 'łśżą'],
  ['Turkish', 'ğışİ'],
  ['Baltic', 'āēģķ'],
  ['Greek', 'αβγδλξ'],
  ['Cyrillic', 'Борщ'],
  ['Hebrew', 'שלום'],
  ['Katakana', 'ｶﾀｶﾅ'],
] as const;

/** Three bands of a picture tall, so that a seam shows as a white line. */
const SEAM_TEST = `<svg xmlns="http://www.w3.org/2000/svg" width="72" height="72">
<rect width="72" height="72"/><circle cx="36" cy="36" r="24" fill="#fff"/></svg>`;

const text = (text: string): Block => ({ type: 'text', text });

function section(title: string, expected: string, ...blocks: Block[]): Block[] {
  return [{ type: 'feed' }, { type: 'text', text: title, bold: true }, text(expected), ...blocks];
}

/** A ticket on which each line says what it should look like, if the profile fits the printer. */
export function testPage(profile: string | Profile): Document {
  const model = modelOf(profile);
  const { id, name, width, dpi, fonts, cutter } = model.profile;
  const columns = Math.floor(width / fonts[0].width);
  const ruler = `<${'1234567890'.repeat(Math.ceil(columns / 10)).slice(1, columns - 1)}>`;
  const square = Buffer.from(SEAM_TEST).toString('base64');
  const pictures = model.has('rasterImage') || model.has('columnImage');

  return {
    blocks: [
      { type: 'text', text: 'TEST PAGE', size: 2, align: 'center' },
      { type: 'text', text: `${name}\n${id}\n${width} dots, ${dpi} dpi`, align: 'center' },
      ...section('Width', 'One line, from edge to edge:', text(ruler)),
      ...(pictures
        ? [
            ...section('Styles', 'Each looks as it says:', ...styles()),
            ...section('Characters', 'Each pair is alike. The right one is drawn:', pairs(model)),
            ...section('Picture', 'A round hole in a square, with no white lines:', {
              type: 'image',
              data: square,
              dither: 'threshold',
            }),
            ...section(
              'Codes',
              'Both scan as TB123456:',
              { type: 'barcode', symbology: 'code128', data: 'TB123456', height: 50, hri: 'below' },
              { type: 'qr', data: 'TB123456', size: 4 },
            ),
          ]
        : []),
      ...section('End', `This line is above the ${cutter.modes.length ? 'cut' : 'tear bar'}.`),
      { type: 'cut' },
    ],
  };
}

function styles(): Block[] {
  return [
    {
      type: 'text',
      text: [
        { text: 'bold', bold: true },
        ' ',
        { text: 'underlined', underline: true },
        ' ',
        { text: 'reversed', invert: true },
        ' ',
        { text: 'small', font: 'b' },
      ],
    },
    {
      type: 'text',
      text: [{ text: 'wide', size: { width: 2 } }, ' ', { text: 'tall', size: { height: 2 } }],
    },
    { type: 'text', text: 'upside down', upsideDown: true },
    { type: 'text', text: 'on the right', align: 'right' },
  ];
}

/** What the printer makes of its own character sets, beside the same characters as a picture. */
function pairs({ repertoire }: Model): Block {
  const holds = (sample: string) => (page: CodePage) => [...sample].every((c) => page.bytes.has(c));
  const samples = [
    ['ASCII', '#$@[\\]'] as const,
    ...ALPHABETS.filter(([, sample]) => repertoire.pages.some(holds(sample))),
    ...repertoire.modes.map(({ encoding }) => [encoding, SAMPLES[encoding]] as const),
  ];
  return {
    type: 'table',
    columns: [{ width: 10 }, { width: '*' }, { width: '*', draw: true }],
    rows: samples.map(([name, sample]) => [name, sample, sample]),
  };
}
