import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Program, sparePort } from '@tearbar/testing';
import { parse } from 'yaml';
import { root } from './paths';

export interface Service {
  build?: { target: string };
  command?: string[];
  environment: Record<string, string>;
  healthcheck: { test: string[] };
  logging?: { options: Record<string, string> };
  user?: string;
  ports?: { published: number; target: number }[] | string[];
  volumes?: string[];
}

export interface Container {
  program: Program;
  isHealthy(): boolean;
}

/** The ports that services find each other on, and the one that each replica has for itself. */
const SHARED_PORTS = [1883, 5432, 6379, 8080, 8883];
const OWN_PORT = 9464;

/**
 * Runs the services of docker-compose.yml with no Docker. The commands, settings, health checks and
 * files are those of that file and the Dockerfile; only paths, hosts and ports are made local.
 */
export class Compose {
  readonly ports = new Map<number, number>();
  private count = 0;

  /** `folder` stands for the user's checkout. */
  constructor(readonly folder: string) {
    for (const name of ['docker-compose.yml', 'Dockerfile', 'deploy'])
      cpSync(join(root, name), join(folder, name), { recursive: true });
  }

  /** The services as docker-compose resolves them. Throws if it finds a fault. */
  config(overrides: string[] = [], env: Record<string, string> = {}): Record<string, Service> {
    const files = ['docker-compose.yml', ...overrides].flatMap((file) => ['-f', file]);
    const text = execFileSync('docker-compose', [...files, 'config'], {
      cwd: this.folder,
      env: { PATH: process.env.PATH, ...env },
      encoding: 'utf8',
      stdio: 'pipe',
    });
    return (parse(text.replaceAll('$$', '$')) as { services: Record<string, Service> }).services;
  }

  async choosePorts(): Promise<void> {
    for (const port of SHARED_PORTS)
      if (!this.ports.has(port)) this.ports.set(port, await sparePort());
  }

  async run(service: Service, command = service.command ?? []): Promise<Container> {
    const disk = join(this.folder, `container-${++this.count}`);
    const { entrypoint, workdir } = this.copyImageFiles(disk, service);
    const local = await this.localRewriter(disk);
    const settings = Object.entries(service.environment).map(([name, text]) => [name, local(text)]);
    const options = {
      cwd: join(disk, workdir),
      env: Object.fromEntries(settings) as NodeJS.ProcessEnv,
    };
    mkdirSync(options.cwd, { recursive: true });
    const [program = '', ...args] = [...entrypoint, ...command].map(local);
    const isHealthy = (): boolean => passes(service, local, options.env);
    return { program: new Program(program, args, options), isHealthy };
  }

  /** For a service that was started by other means. */
  async isHealthy(service: Service): Promise<boolean> {
    return passes(service, await this.localRewriter(this.folder), {});
  }

  private async localRewriter(disk: string): Promise<(text: string) => string> {
    const ports = new Map([...this.ports, [OWN_PORT, await sparePort()]]);
    return (text) =>
      text
        .replace(/(?<=@)(postgres|redis|mosquitto)(?=:)|0\.0\.0\.0/g, '127.0.0.1')
        .replace(/\b\d{4}\b/g, (port) => String(ports.get(Number(port)) ?? port))
        .replace(/(?<=^| )\/(app|etc)\//g, (path) => disk + path);
  }

  /** Puts in `disk` what the image and the mounts would. The checkout stands for the build stage. */
  private copyImageFiles(
    disk: string,
    { build, volumes = [] }: Service,
  ): { entrypoint: string[]; workdir: string } {
    const stage =
      readFileSync(join(this.folder, 'Dockerfile'), 'utf8')
        .split(/^FROM /m)
        .find((text) => text.split('\n')[0]?.endsWith(` AS ${build?.target}`)) ?? '';
    const copies = [...stage.matchAll(/^COPY (?:--from=build \/app\/)?(\S+) (\S+)$/gm)].map(
      ([, from = '', to]) => [join(root, from), to],
    );
    const mounts = volumes.filter((mount) => mount.startsWith('/')).map((text) => text.split(':'));
    for (const [from = '', to = ''] of [...copies, ...mounts]) {
      mkdirSync(dirname(join(disk, to)), { recursive: true });
      if (from.endsWith('node_modules')) symlinkSync(from, join(disk, to));
      else cpSync(from, join(disk, to), { recursive: true });
    }
    return {
      entrypoint: JSON.parse(/^ENTRYPOINT (.*)/m.exec(stage)?.[1] ?? '[]') as string[],
      workdir: /^WORKDIR (.*)/m.exec(stage)?.[1] ?? '/data',
    };
  }
}

function passes(
  { healthcheck }: Service,
  local: (text: string) => string,
  env: NodeJS.ProcessEnv,
): boolean {
  const [kind, ...words] = healthcheck.test.map(local);
  const [program = '', ...args] = kind === 'CMD' ? words : ['sh', '-c', ...words];
  return spawnSync(program, args, { env: { PATH: process.env.PATH, ...env } }).status === 0;
}
