import { compile } from '@tearbar/compiler';
import { type Preview, preview } from '@tearbar/emulator';
import { findProfile, type Profile } from '@tearbar/profiles';
import { expect } from 'vitest';
import { EPOS_NAMESPACE } from './status';
import { translate, type Translation } from './translate';

export const EPSON = 'epson-tm-t20iii';

export const envelope = (content: string, header?: string): string =>
  '<?xml version="1.0" encoding="utf-8"?><s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">' +
  (header ? `<s:Header>${header}</s:Header>` : '') +
  `<s:Body><epos-print xmlns="${EPOS_NAMESPACE}">${content}</epos-print></s:Body></s:Envelope>`;

/** A `command` element with these bytes. */
export const hex = (bytes: string): string =>
  `<command>${Buffer.from(bytes, 'latin1').toString('hex')}</command>`;

export const translated = (
  content: string,
  id = EPSON,
  logos = new Map<string, Uint8Array>(),
): Promise<Translation> =>
  translate({ body: Buffer.from(envelope(content)), profile: findProfile(id) as Profile, logos });

/** The paper that comes out of a model for these elements, and the translation's warnings. */
export async function printed(
  content: string,
  id = EPSON,
  logos?: Map<string, Uint8Array>,
): Promise<Preview & Pick<Translation, 'warnings'>> {
  const { document, refusal, warnings } = await translated(content, id, logos);
  expect(refusal).toBeUndefined();
  const profile = findProfile(id) as Profile;
  const paper = await preview((await compile(document, { profile })).bytes, profile);
  expect(paper.problems).toEqual([]);
  return { ...paper, warnings };
}

/** A receipt for 80 mm paper that uses each element, with one of them on each line. */
export const EVERY_ELEMENT = `<layout type="receipt" width="580"/>
<recovery/>
<logo key1="48" key2="48" align="center"/>
<text lang="en" smooth="true" dw="true" dh="true">Harbour Café&#10;</text>
<text width="1" height="1" align="left"/>
<hline x1="0" x2="575" style="thin_double"/>
<batch-begin/>
<text>Soup of the day                             4.50&#10;</text>
<text font="font_b" color="color_2">  no croutons&#10;</text>
<text font="font_a" color="color_1" em="true">Total</text>
<text x="516">12.50&#10;</text>
<batch-end/>
<text em="false" linespc="30"/>
<hline x1="0" x2="575" style="thin"/>
<vline-begin x="0" style="thin"/>
<vline-begin x="400" style="medium"/>
<vline-begin x="574" style="thin"/>
<text x="12">Ruled, 日本語</text>
<text x="420" reverse="true">8.00&#10;</text>
<text x="12" reverse="false">مرحبا بالعالم&#10;</text>
<vline-end x="0"/>
<vline-end x="400"/>
<vline-end x="574"/>
<hline x1="0" x2="575" style="thick"/>
<feed unit="12"/>
<image width="8" height="8" align="center">/4GBgYGBgf8=</image>
<image width="8" height="2" mode="gray16">ASNFZ4mrze8=</image>
<barcode type="code39" hri="below" width="2" height="48">A17</barcode>
<barcode type="gs1_databar_limited" width="2" height="32">0950110153000</barcode>
<symbol type="qrcode_model_2" level="level_m" width="3">https://example.com/r/17</symbol>
<page>
<area x="0" y="0" width="576" height="160"/>
<rectangle x1="0" y1="0" x2="575" y2="159" style="medium"/>
<line x1="70" y1="0" x2="70" y2="159" style="thin_double"/>
<position x="90" y="40"/>
<text ul="true">Coupon</text>
<position x="90" y="120"/>
<barcode type="ean8" hri="below" width="2" height="60">9638507</barcode>
<position x="440" y="20"/>
<symbol type="qrcode_model_2" width="5">COUPON</symbol>
<area x="10" y="10" width="50" height="140"/>
<direction dir="bottom_to_top"/>
<text x="20" y="40" ul="false" dw="true" dh="true">10 %</text>
</page>
<rotate-begin/>
<text dw="false" dh="false">Turned round&#10;</text>
<rotate-end/>
<command>1b610146726f6d204553432f504f530a</command>
<feed line="1"/>
<sound pattern="pattern_a" repeat="1"/>
<pulse drawer="drawer_1" time="pulse_100"/>
<cut type="feed"/>
<reset/>`;
