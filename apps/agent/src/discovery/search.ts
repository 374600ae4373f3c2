import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { ReplyReader } from '@tearbar/escpos';
import { addressesIn, type Device, type Down, labelOf, MOST_DEVICES } from '@tearbar/protocol';
import { within } from '@tearbar/runtime';
import { starBytes, starRequests, StatusFrameReader } from '@tearbar/star';

const AT_ONCE = 32;
const CONNECT_MS = 1200;
const ANSWER_MS = 1000;
/** Less than the second after which some network cards hang up. */
const STAR_ANSWER_MS = 800;
/** `GS I` for the maker, the model and the serial number. */
const QUESTIONS = [66, 67, 68].map((kind) => [0x1d, 0x49, kind]);

type Search = Pick<Down<'search'>, 'range' | 'port' | 'identify' | 'skip'>;

/** Finds the addresses in a range that take a connection on a port. */
export async function searchNetwork(search: Search, signal: AbortSignal): Promise<Device[]> {
  const addresses = addressesIn(search.range);
  const skipped = await Promise.all(search.skip.map(addressOf));
  const waiting = addresses.filter((address) => !skipped.includes(address));
  const found = new Map<string, Device | undefined>();
  const work = async (): Promise<void> => {
    for (let host; !signal.aborted && (host = waiting.shift());) {
      found.set(host, await tryAddress(host, search));
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return addresses.flatMap((address) => found.get(address) ?? []).slice(0, MOST_DEVICES);
}

const addressOf = (host: string): Promise<string | undefined> =>
  lookup(host, 4).then(
    ({ address }) => address,
    () => undefined,
  );

async function tryAddress(host: string, { port, identify }: Search): Promise<Device | undefined> {
  const socket = connect({ host, port }).on('error', () => undefined);
  const connected = once(socket, 'connect').catch(() => undefined);
  try {
    if (!(await within(CONNECT_MS, connected))) return undefined;
    const connection = `tcp://${host}:${port}`;
    if (!identify) return { connection };

    // A Star would take most of the other questions for text.
    if (await isStar(socket)) return { connection, manufacturer: 'Star' };
    if (socket.destroyed) return { connection };

    const [reader, answers] = [new ReplyReader(), [] as string[]];
    const answered = new Promise((resolve) => {
      socket.on('close', resolve).on('data', (bytes) => {
        for (const reply of reader.push(bytes)) {
          if (reply.type === 'information') answers.push(reply.text);
        }
        if (answers.length >= QUESTIONS.length) resolve(undefined);
      });
    });
    socket.write(Uint8Array.from(QUESTIONS.flat()));
    await within(ANSWER_MS, answered);
    // It may be a Star that is silent or slow. CAN makes one drop that text, and is nothing to others.
    if (answers.length === 0) await new Promise((sent) => socket.write(starBytes('cancel'), sent));
    const [manufacturer, model, serialNumber] = answers.map(labelOf);
    return { connection, manufacturer, model, serialNumber };
  } finally {
    socket.destroy();
  }
}

/** An ESC/POS printer drops `ESC ACK SOH`, which has nothing printable in it. */
async function isStar(socket: Socket): Promise<boolean> {
  const reader = new StatusFrameReader();
  let isFrame = false;
  const answered = new Promise((resolve) => {
    socket.on('close', resolve).on('data', (bytes) => {
      if ((isFrame ||= reader.push(bytes).length > 0)) resolve(undefined);
    });
  });
  socket.write(starRequests.poll);
  await within(STAR_ANSWER_MS, answered);
  return isFrame;
}
