import type { Socket } from 'node:net';

const MIB = 2 ** 20;
/** Unsent bytes past which messages are dropped. The server lets far less go unanswered. */
const MOST_UNSENT = { agent: MIB, all: 256 * MIB };
/** A message up to this size is still sent while all agents together are past their limit. */
const SMALL_MESSAGE = 128 * 1024;
/** An agent that sends this much, and reads none of the acknowledgements, is disconnected. */
const MOST_UNACKNOWLEDGED = MIB;

/**
 * What the embedded broker has yet to send to each agent. Aedes stops reading a publisher until
 * every subscriber's socket has drained, so one dead line would hold up the server's messages to
 * all stores. An agent's socket therefore never says that it is full, and these limits bound it.
 */
export class SendBuffers {
  private readonly backedUp = new Set<Socket>();

  add(socket: Socket): void {
    const write = socket.write.bind(socket) as (...args: unknown[]) => boolean;
    let readWhenBackedUp = 0;
    socket.write = (...args: unknown[]): boolean => {
      if (!write(...args) && !socket.destroyed && !this.backedUp.has(socket)) {
        this.backedUp.add(socket);
        readWhenBackedUp = socket.bytesRead;
      }
      return true;
    };
    const release = (): void => void this.backedUp.delete(socket);
    socket.on('drain', release).on('close', release);
    socket.on('data', () => {
      const unacknowledged = this.backedUp.has(socket) ? socket.bytesRead - readWhenBackedUp : 0;
      if (unacknowledged > MOST_UNACKNOWLEDGED) socket.destroy();
    });
  }

  hasRoom(socket: Socket, bytes: number): boolean {
    if (socket.writableLength > MOST_UNSENT.agent) return false;
    if (bytes <= SMALL_MESSAGE) return true;
    const unsent = [...this.backedUp].reduce((sum, each) => sum + each.writableLength, 0);
    return unsent + bytes <= MOST_UNSENT.all;
  }
}
