export const control = {
  NUL: 0x00,
  EOT: 0x04,
  ENQ: 0x05,
  HT: 0x09,
  LF: 0x0a,
  FF: 0x0c,
  CR: 0x0d,
  DLE: 0x10,
  XON: 0x11,
  DC2: 0x12,
  XOFF: 0x13,
  DC4: 0x14,
  CAN: 0x18,
  ESC: 0x1b,
  FS: 0x1c,
  GS: 0x1d,
  SP: 0x20,
} as const;

const codes = new Map<string, number>(Object.entries(control));

/** The bytes of a mnemonic: control names, single characters and hex, as in `ESC 0xFD` or `GS v 0`. */
export function bytesOf(mnemonic: string): number[] {
  return mnemonic
    .split(' ')
    .map((token) => codes.get(token) ?? (token.length === 1 ? token.charCodeAt(0) : Number(token)));
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
}

export function fromHex(hex: string): Uint8Array {
  return Uint8Array.from(Buffer.from(hex.replace(/\s/g, ''), 'hex'));
}
