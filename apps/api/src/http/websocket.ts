import type { IncomingMessage, Server } from 'node:http';
import { type Duplex, pipeline } from 'node:stream';
import { createWebSocketStream, WebSocketServer } from 'ws';

const PATH = '/mqtt';
/** As much as the embedded broker takes from an agent in one packet. */
const LARGEST_MESSAGE = 16 * 2 ** 20;

/**
 * MQTT over WebSocket on the API's own port, for stores that allow no other. The bytes pass through
 * unread, so the broker does its own login and access checks. Returns the way to end them all.
 */
export function bridgeWebSockets(server: Server, dialBroker?: () => Duplex): () => void {
  if (!dialBroker) return () => undefined;
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: LARGEST_MESSAGE,
    handleProtocols: (offered) => offered.has('mqtt') && 'mqtt',
  });
  server.on('upgrade', (request, socket, head) => {
    if (request.url?.split('?')[0] !== PATH) return declineUpgrade(server, request, head);
    sockets.handleUpgrade(request, socket, head, (webSocket) => {
      const [agent, broker] = [createWebSocketStream(webSocket), dialBroker()];
      pipeline(agent, broker, agent, () => webSocket.terminate());
    });
  });
  return () => {
    sockets.close();
    for (const client of sockets.clients) client.terminate();
  };
}

/**
 * Once anything listens for upgrades, Node hands over every request that offers one, as Java's
 * client and `curl --http2` always do. This gives the request back, without the offer.
 */
function declineUpgrade(server: Server, request: IncomingMessage, body: Buffer): void {
  const { method, url, httpVersion, headersDistinct, socket } = request;
  const headers = Object.entries(headersDistinct).flatMap(([name, values = []]) =>
    name === 'upgrade' ? [] : values.map((value) => `${name}: ${value}\r\n`),
  );
  const head = `${method} ${url} HTTP/${httpVersion}\r\n${headers.join('')}\r\n`;
  socket.unshift(Buffer.concat([Buffer.from(head, 'latin1'), body]));
  server.emit('encrypted' in socket ? 'secureConnection' : 'connection', socket);
}
