import { createHash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import { ApiSettings } from '../settings';

interface Contents {
  bytes: Buffer;
  /** Their SHA-256. */
  build: string;
}

/** The package of the agent that this server hands out. It is read again when its file changes. */
@Injectable()
export class AgentPackage {
  private known: { stamp: string; contents: Contents } | undefined;

  constructor(private readonly settings: ApiSettings) {}

  /** Undefined for a server that was built without it. */
  async read(): Promise<Contents | undefined> {
    const path = this.settings.agentPackage ?? new URL('tearbar-agent.tgz', import.meta.url);
    const file = await stat(path).catch(() => undefined);
    if (!file) return undefined;
    const stamp = [file.ino, file.size, file.ctimeMs].join();
    if (this.known?.stamp === stamp) return this.known.contents;
    const bytes = await readFile(path);
    const contents = { bytes, build: createHash('sha256').update(bytes).digest('hex') };
    this.known = { stamp, contents };
    return contents;
  }

  async build(): Promise<string | undefined> {
    return (await this.read())?.build;
  }
}
