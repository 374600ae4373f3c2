/**
 * PrintNode's Java library sends a header with no name in every request, in the place of the one
 * for a sub-account. No option makes Node's parser take that, so such a request is parsed again.
 */
import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import { Duplex, PassThrough } from 'node:stream';
import { TLSSocket } from 'node:tls';

const REQUEST_LINE = /^[A-Z]+ \/printnode\//;
const NAMELESS = '\r\n: \r\n';
/** The parser that is given the connection reads no second request, which would have one too. */
const INSTEAD = '\r\nConnection: close\r\n';
/** For the client to finish sending a body that was refused, and to read why. */
const LINGER_MS = 10_000;

/** The first bytes of a connection without that header, if they have it and are for `/printnode`. */
export function withoutNamelessHeader(packet: Buffer): Buffer | undefined {
  const text = packet.toString('latin1');
  const at = text.indexOf(NAMELESS);
  const isInHead = at >= 0 && !text.slice(0, at + 2).includes('\r\n\r\n');
  if (!isInHead || !REQUEST_LINE.test(text)) return undefined;
  return Buffer.from(text.replace(NAMELESS, INSTEAD), 'latin1');
}

export function dropNamelessHeaders(server: Server): void {
  const refusers = server.listeners('clientError');
  server.removeAllListeners('clientError');
  server.on('clientError', (error: Error & { rawPacket?: Buffer }, socket: Socket) => {
    const { rawPacket } = error;
    // After an earlier request, an answer to that could still be on its way through this socket.
    const isFirst = rawPacket !== undefined && rawPacket.length === socket.bytesRead;
    const mended = isFirst && withoutNamelessHeader(rawPacket);
    // An HTTPS server would start a second handshake on a `connection`.
    const event = socket instanceof TLSSocket ? 'secureConnection' : 'connection';
    if (mended) server.emit(event, takeOver(socket, mended));
    else for (const refuse of refusers) refuse.call(server, error, socket);
  });
}

/** Takes a socket from its parser, and gives a stream of `first` and all that it reads from now on. */
function takeOver(socket: Socket, first: Buffer): Duplex {
  const incoming = new PassThrough();
  incoming.write(first);
  for (const event of ['data', 'end']) socket.removeAllListeners(event);
  socket.pipe(incoming);
  const stream = Duplex.from({ readable: incoming, writable: socket });
  socket.once('close', () => stream.destroy());
  stream.once('finish', () => {
    socket.unpipe(incoming).resume();
    setTimeout(() => socket.destroy(), LINGER_MS).unref();
  });
  return Object.assign(stream, {
    remoteAddress: socket.remoteAddress,
    encrypted: socket instanceof TLSSocket,
  });
}
