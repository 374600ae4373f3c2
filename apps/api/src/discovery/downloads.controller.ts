import { readFile } from 'node:fs/promises';
import { Controller, Get, StreamableFile } from '@nestjs/common';
import { AgentPackage } from '../agents/agent-package';
import { notFound } from '../http/problem';
import { Route } from '../http/route';

const [SCRIPT, PACKAGE] = ['text/plain', 'application/gzip'];

/** What a store's box or an app installs. It holds no secret, so it takes no key. */
@Controller()
export class DownloadsController {
  constructor(private readonly agentPackage: AgentPackage) {}

  @Get('agent/install.sh')
  @Route('The script that installs an agent on a Linux box', { access: 'open', answers: SCRIPT })
  script(): Promise<StreamableFile> {
    return download('install.sh', SCRIPT);
  }

  @Get('agent/install.ps1')
  @Route('The script that installs an agent on Windows', { access: 'open', answers: SCRIPT })
  windowsScript(): Promise<StreamableFile> {
    return download('install.ps1', SCRIPT);
  }

  @Get('agent/tearbar-agent.tgz')
  @Route("The agent's npm package, of this server's version", { access: 'open', answers: PACKAGE })
  async package(): Promise<StreamableFile> {
    const { bytes } = (await this.agentPackage.read()) ?? notFound('file', 'tearbar-agent.tgz');
    return new StreamableFile(bytes, { type: PACKAGE });
  }

  @Get('agent/tearbar-agent.sha256')
  @Route("The SHA-256 of the agent's package", { access: 'open', answers: SCRIPT })
  async hash(): Promise<StreamableFile> {
    const { build } = (await this.agentPackage.read()) ?? notFound('file', 'tearbar-agent.tgz');
    return new StreamableFile(Buffer.from(build), { type: SCRIPT });
  }

  @Get('client/tearbar-client.tgz')
  @Route("The client's npm package, of this server's version", { access: 'open', answers: PACKAGE })
  client(): Promise<StreamableFile> {
    return download('tearbar-client.tgz', PACKAGE);
  }
}

/** The build puts these files beside the bundle. */
async function download(name: string, type: string): Promise<StreamableFile> {
  const bytes = await readFile(new URL(name, import.meta.url)).catch(() => notFound('file', name));
  return new StreamableFile(bytes, { type });
}
