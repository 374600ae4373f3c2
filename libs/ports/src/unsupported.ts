import { type Connection, isComPort } from '@tearbar/protocol';

/** Why this kind of system cannot open a connection, if it cannot. The server knows no box's system. */
export function whyUnsupported(connection: Connection, onWindows: boolean): string | undefined {
  if (connection.kind === 'tcp') return undefined;
  const isCom = connection.kind === 'serial' && isComPort(connection.path);
  if (onWindows) {
    return isCom ? undefined : 'On Windows, a connection is tcp:// or a port such as serial://COM3';
  }
  return isCom ? `${connection.path} is a port of Windows, which this box does not run` : undefined;
}
