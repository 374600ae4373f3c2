const MOST_ADDRESSES = 1024;

const EXAMPLES = 'A range looks like 192.168.1.0/24, 192.168.1.20-192.168.1.60 or 192.168.1.50';
const PRIVATE = ['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', '127.0.0.0/8'];
const BYTE_VALUES = [2 ** 24, 2 ** 16, 2 ** 8, 1];

/** The addresses that a network search tries. Throws unless they are few, and of a private network. */
export function addressesIn(range: string): string[] {
  const [first, last] = boundsOf(range.trim());
  if (!PRIVATE.map(boundsOf).some(([from, to]) => from <= first && last <= to)) {
    throw new Error(`A range must lie within one of ${PRIVATE.join(', ')}`);
  }
  const length = last - first + 1;
  if (length > MOST_ADDRESSES) throw new Error(`A range has at most ${MOST_ADDRESSES} addresses`);
  const all = Array.from({ length }, (_, i) =>
    BYTE_VALUES.map((value) => Math.floor((first + i) / value) % 256).join('.'),
  );
  // A network's first address is its name, and its last is for broadcasts.
  return range.includes('/') && length > 2 ? all.slice(1, -1) : all;
}

function boundsOf(range: string): [first: number, last: number] {
  const [, from = '', bits, to = from] = /^([\d.]+)(?:\/(\d\d?)| *- *([\d.]+))?$/.exec(range) ?? [];
  const [first, last] = [numberOf(from), numberOf(to)];
  if (first > last || Number(bits) > 32) throw new Error(EXAMPLES);
  if (bits === undefined) return [first, last];
  const size = 2 ** (32 - Number(bits));
  const network = first - (first % size);
  return [network, network + size - 1];
}

function numberOf(address: string): number {
  const bytes = address.split('.');
  const isByte = (text: string): boolean => /^\d{1,3}$/.test(text) && Number(text) < 256;
  if (bytes.length !== 4 || !bytes.every(isByte)) throw new Error(EXAMPLES);
  return bytes.reduce((sum, byte) => sum * 256 + Number(byte), 0);
}
