import { IncomingMessage, Server, type ServerOptions } from 'node:http';
import { type Duplex, pipeline } from 'node:stream';
import { createWebSocketStream, WebSocketServer } from 'ws';

const PATH = '/mqtt';
/** As much as the embedded broker takes from an agent in one packet. */
const LARGEST_MESSAGE = 16 * 2 ** 20;
/**
 * An agent speaks every few seconds. The broker hangs up on a silent one sooner, but the bridge
 * does not get to read that while it has bytes that a dead line will not take.
 */
const SILENCE_MS = 120_000;

const isForBroker = ({ url }: IncomingMessage): boolean => url?.split('?')[0] === PATH;

/**
 * Options for a server that upgrades only the broker's path. Java's client and `curl --http2` offer
 * an upgrade with every request, and those must be answered as if they had not.
 */
export function upgradeOptions(): ServerOptions & { shouldUpgradeCallback?: typeof isForBroker } {
  return 'shouldUpgradeCallback' in new Server()
    ? { shouldUpgradeCallback: isForBroker }
    : { IncomingMessage: BrokerUpgradeOnly };
}

/**
 * Stands in for `shouldUpgradeCallback`, which Node 20 lacks. There, a server with an `upgrade`
 * listener hands it every request whose `upgrade` property is set, and nothing can hand one back.
 */
class BrokerUpgradeOnly extends IncomingMessage {
  declare private offered: boolean;

  get upgrade(): boolean {
    return this.offered && (this.method === 'CONNECT' || isForBroker(this));
  }

  set upgrade(offered: boolean) {
    this.offered = offered;
  }
}

/**
 * MQTT over WebSocket on the API's own port, for stores that allow no other. The bytes pass through
 * unread, so the broker does its own login and access checks. Returns the way to end them all.
 */
export function bridgeWebSockets(server: Server, dialBroker: () => Duplex): () => void {
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: LARGEST_MESSAGE,
    handleProtocols: (offered) => offered.has('mqtt') && 'mqtt',
  });
  server.on('upgrade', (request, socket, head) => {
    sockets.handleUpgrade(request, socket, head, (webSocket) => {
      const [agent, broker] = [createWebSocketStream(webSocket), dialBroker()];
      const silence = setTimeout(() => webSocket.terminate(), SILENCE_MS).unref();
      webSocket.on('message', () => silence.refresh()).on('close', () => clearTimeout(silence));
      pipeline(agent, broker, agent, () => webSocket.terminate());
    });
  });
  return () => {
    sockets.close();
    for (const client of sockets.clients) client.terminate();
  };
}
