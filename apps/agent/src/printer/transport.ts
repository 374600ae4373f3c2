import { type Connection, msPerByteOf } from '@tearbar/protocol';

/** What the way to a printer does with bytes that the printer cannot take. */
export interface Transport {
  kind: Connection['kind'];
  /** A serial line is on the way. It does not show a pulled cable or a printer that restarts. */
  serial: boolean;
  /** Nothing holds the sender back, so a full printer drops what comes. */
  dropsWhenFull: boolean;
  /** A stopped printer may take no bytes at all, not even a poll. */
  blocksWhenStopped: boolean;
  msPerByte: number;
}

export function transportOf(connection: Connection): Transport {
  const { kind } = connection;
  const msPerByte = msPerByteOf(connection);
  const serial = msPerByte > 0;
  const handshakes = kind === 'serial' && connection.flow !== 'none';
  return {
    kind,
    serial,
    dropsWhenFull: serial && !handshakes,
    blocksWhenStopped: handshakes || kind === 'usb' || kind === 'device',
    msPerByte,
  };
}
