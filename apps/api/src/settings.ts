import type { DemoStage } from './site/demo-stage';

export class ApiSettings {
  host!: string;
  port!: number;
  /** Where agents and browsers reach the API, when that is not where it listens. */
  publicUrl?: string;
  /** Where agents reach the broker. Without a host, that is the host on which they reached the API. */
  broker!: { url: string } | { port: number };
  /** Adds the routes that control virtual printers. */
  demo?: DemoStage;
  /** For a broker that keeps logins of its own. */
  grantLogin?: (agent: string, password: string) => Promise<void>;
}
