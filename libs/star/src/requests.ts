import { starBytes } from './commands';

/** What an agent sends around a job. These bytes are the same in all of Star's languages. */
export const starRequests = {
  /** `ESC ACK SOH`. Answered at once with a status frame. */
  poll: starBytes('statusRequest'),
  /** `ESC RS a`. While it is on, each change and each ETB sends a frame. */
  automaticStatus: (on: boolean): Uint8Array => starBytes('automaticStatus', Number(on)),
  /** Each ETB waits until all before it is printed, and adds one to the counter. */
  etb: (count: number): Uint8Array => Buffer.alloc(count, starBytes('etb')),
  /** `ESC RS E 0`. Sends no frame. */
  zeroCounter: starBytes('zeroCounter', 0),
};
