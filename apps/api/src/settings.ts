import type { Duplex } from 'node:stream';
import type { DemoPrinters } from './demo/demo-printers';

export class ApiSettings {
  host!: string;
  port!: number;
  /** Where agents and browsers reach the API, when that is not where it listens. */
  publicUrl?: string;
  /** Where agents reach the broker. Without a host, that is the host on which they reached the API. */
  broker!: { url: string } | { port: number };
  /** Requests a minute, for a key with no limit of its own. 0 for no limit. */
  rateLimit!: number;
  /** The most unfinished jobs that one printer may have. */
  maxBacklog!: number;
  /** Seconds for which finished jobs are kept. */
  keepHistory!: number;
  /** The file of the agent's package, if it is not the one that came with this server. */
  agentPackage?: string;
  /** Serves HTTPS, and not HTTP. */
  tls?: { cert: Buffer; key: Buffer };
  /** Opens a connection to the broker, for an agent that comes by WebSocket. */
  dialBroker?: () => Duplex;
  /** Adds the routes that control virtual printers. */
  demo?: DemoPrinters;
  /** For a broker that keeps logins of its own. */
  grantLogin?: (agent: string, password: string) => Promise<void>;
}
