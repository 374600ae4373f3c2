import { constants, type FileHandle, open, stat } from 'node:fs/promises';
import { pause } from '@tearbar/runtime';
import { assertCharacterDevice } from './character-device';
import { PortState, type Port, type PortListener } from './port';

/**
 * Node cannot wait on a device file without tying up one of its four I/O threads for as long as
 * the printer is out of paper. So the file never blocks, and is tried again at this interval.
 */
const RETRY_MS = 15;

/** A printer behind a kernel driver, such as `/dev/usb/lp0`. */
export async function openDevice(
  { path }: { path: string },
  listener: PortListener,
): Promise<Port> {
  // Checked before, since opening has effects; and after, since the path may have changed.
  assertCharacterDevice(path, await stat(path));
  const file = await open(path, constants.O_RDWR | constants.O_NONBLOCK | constants.O_NOCTTY);
  try {
    assertCharacterDevice(path, await file.stat());
  } catch (error) {
    await file.close();
    throw error;
  }

  const state = new PortState(listener);
  read(file, state).catch((error: Error) => state.lose(error));
  return {
    write: (bytes) => state.write(() => write(file, bytes, state)),
    close: () => state.close(() => file.close()),
  };
}

async function read(file: FileHandle, state: PortState): Promise<void> {
  const buffer = new Uint8Array(256);
  while (state.open) {
    const length = await file.read(buffer).then(({ bytesRead }) => bytesRead, noneIfOneWay);
    if (length > 0) state.receive(buffer.slice(0, length));
    // An unplugged device may read as empty for ever, but its file is deleted.
    else if ((await file.stat()).nlink === 0) throw new Error('The device was unplugged');
    await pause(RETRY_MS);
  }
}

async function write(file: FileHandle, bytes: Uint8Array, state: PortState): Promise<void> {
  for (let at = 0; at < bytes.length && state.open;) {
    const length = await file.write(bytes, at).then(({ bytesWritten }) => bytesWritten, noneIfBusy);
    if (length === 0) await pause(RETRY_MS);
    at += length;
  }
}

/** The usblp driver refuses every read of a printer that cannot answer. */
const noneIfOneWay = (error: NodeJS.ErrnoException): number =>
  error.code === 'EINVAL' ? 0 : noneIfBusy(error);

function noneIfBusy(error: NodeJS.ErrnoException): number {
  // The usblp driver answers ENOSPC while the printer is out of paper.
  if (error.code === 'EAGAIN' || error.code === 'ENOSPC') return 0;
  throw error;
}
