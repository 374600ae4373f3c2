import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  appendFileSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { Program } from '@tearbar/testing';
import type { Deployment } from './deployment';
import { root as checkout } from './paths';
import { unique } from './store';

export const OWN_PACKAGE = join(checkout, 'dist/tearbar-agent.tgz');

export interface PackageChanges {
  /** In place of the agent's script. */
  script?: string;
  dependencies?: Record<string, string>;
}

/** Puts another build of the agent's package at `path`, and returns its hash. */
export function makePackage(path: string, { script, dependencies }: PackageChanges = {}): string {
  const stage = `${path}.stage`;
  mkdirSync(stage);
  execFileSync('tar', ['-xzf', OWN_PACKAGE, '-C', stage]);
  const [bin, manifest] = [
    join(stage, 'package/bin/tearbar-agent.js'),
    join(stage, 'package/package.json'),
  ];
  if (script) writeFileSync(bin, script);
  appendFileSync(bin, `\n// ${unique('build')}\n`);
  if (dependencies)
    writeFileSync(
      manifest,
      JSON.stringify({ ...JSON.parse(readFileSync(manifest, 'utf8')), dependencies }),
    );
  execFileSync('tar', ['-czf', `${stage}/made`, '-C', stage, 'package']);
  renameSync(`${stage}/made`, path);
  rmSync(stage, { recursive: true });
  return createHash('sha256').update(readFileSync(path)).digest('hex');
}

/**
 * A folder that the pasted command installs into. The test takes systemd's place, and an `npm` that
 * links the checkout's modules takes the registry's.
 */
export class InstalledBox {
  readonly root: string;
  /** What the service has written, in all its starts. */
  private earlier = '';
  private service: Program | undefined;
  /** For the service's next start. */
  env: Record<string, string> = {};

  constructor(private readonly deployment: Deployment) {
    this.root = join(deployment.folder, unique('box'));
    mkdirSync(this.path('tools'), { recursive: true });
    this.tool(
      'npm',
      `echo "$*" >> "${this.path('npm-calls')}"; ln -s "${checkout}/node_modules" "$3/node_modules"`,
    );
    // The script would fetch a Node if that of the tests is in someone's home folder.
    this.tool('node', `[ "$1" = -e ] || exec "${process.execPath}" "$@"`);
    deployment.cleanup.add(() => this.stop());
  }

  get output(): string {
    return this.earlier + (this.service?.output ?? '');
  }

  path(within: string): string {
    return join(this.root, within);
  }

  /** Puts a shell script first on the box's PATH. */
  tool(name: string, script: string): void {
    writeFileSync(this.path(`tools/${name}`), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }

  async install(...flags: string[]): Promise<{ code: number | null; output: string }> {
    const { api } = this.deployment;
    const script = String(await api.get('/agent/install.sh'));
    const args = ['-c', script, 'sh', '--server', api.url, '--root', this.root, ...flags];
    const installer = new Program('sh', args, {
      env: { ...this.tools, TEARBAR_NODE_MIRROR: api.url },
    });
    return { code: await installer.exited, output: installer.output };
  }

  /** Runs the unit's command, and runs it again whenever it ends. */
  start(): void {
    const unit = readFileSync(this.path('etc/systemd/system/tearbar-agent.service'), 'utf8');
    const [, command = ''] = /^ExecStart=(.*)/m.exec(unit) ?? [];
    const rooted = command.replace(/\/(opt|var\/lib)\/tearbar-agent/g, `${this.root}$&`);
    const service = new Program('sh', ['-c', `exec ${rooted}`], {
      env: { ...this.tools, ...this.env },
    });
    this.earlier = this.output;
    this.service = service;
    void service.exited.then(() => this.service === service && this.start());
  }

  /** The service starts again. */
  kill(): void {
    this.service?.signal('SIGKILL');
  }

  async stop(): Promise<void> {
    const { service, output } = this;
    [this.service, this.earlier] = [undefined, output];
    await service?.stop();
  }

  private get tools(): { PATH: string } {
    return { PATH: `${this.path('tools')}:${process.env.PATH}` };
  }
}
