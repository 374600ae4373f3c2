/** Documents that are small to post and slow to compile for a `wp-k617`, which has to draw them. */

const [FIRST_IDEOGRAPH, IDEOGRAPHS] = [0x4e00, 20_902];

/** Different ideographs, from the `from`th on, twenty to a line. */
export function ideographs(count: number, from = 0): object {
  const text = Array.from({ length: count }, (_, i) => {
    const character = String.fromCodePoint(FIRST_IDEOGRAPH + ((from + i) % IDEOGRAPHS));
    return i % 20 === 19 ? `${character}\n` : character;
  }).join('');
  return { blocks: [{ type: 'text', text }, { type: 'cut' }] };
}

export const qrCodes = (count: number, from = 0): object => ({
  blocks: Array.from({ length: count }, (_, i) => ({
    type: 'qr',
    data: `https://example.com/vouchers/${from + i}`,
  })),
});
