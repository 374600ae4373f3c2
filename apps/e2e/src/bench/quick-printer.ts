import { EventEmitter, once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import type { Cleanup } from '@tearbar/runtime';

/** A poll, a request for a process id, `GS r 1`, or a cut. */
// eslint-disable-next-line no-control-regex
const OF_INTEREST = /\x10\x04.|\x1d\(H\x06\x0000(....)|\x1dr\x01|\x1dV/gs;

/**
 * An Epson that is always healthy and has no paper, since a virtual printer would take much of the
 * processor from what is being measured. Its requests are short, and arrive whole on loopback.
 */
export class QuickPrinter extends EventEmitter<{ ticket: [] }> {
  port = 0;
  tickets = 0;

  static async start(cleanup: Cleanup): Promise<QuickPrinter> {
    const printer = new QuickPrinter();
    const server = createServer({ noDelay: true }, (socket) => {
      socket.unref().on('error', () => undefined);
      socket.on('data', (chunk) => {
        const answer = printer.read(chunk.toString('latin1'));
        if (answer) socket.write(answer, 'latin1');
      });
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    cleanup.add(() => server.close());
    return Object.assign(printer, { port: (server.address() as AddressInfo).port });
  }

  private read(data: string): string {
    let answer = '';
    for (const [command, processId] of data.matchAll(OF_INTEREST)) {
      if (processId) answer += `\x37\x22${processId}\0`;
      else if (command.startsWith('\x10')) answer += '\x12';
      else if (command.startsWith('\x1dr')) answer += '\0';
      else {
        this.tickets++;
        this.emit('ticket');
      }
    }
    return answer;
  }
}
