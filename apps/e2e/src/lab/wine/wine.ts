import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, open, readFile, rm, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { unique } from '../../harness';
import { installPackages } from '../host/packages';
import { run } from '../host/run';

/** A file of the host, as a program under Wine names it. */
export const onWindows = (path: string): string => `Z:${path.replaceAll('/', '\\')}`;

const SETTINGS = {
  WINEDEBUG: '-all',
  WINEDLLOVERRIDES: 'mshtml=;winemenubuilder.exe=',
  DISPLAY: '',
  NODE_OPTIONS: `--require=Z:${fileURLToPath(new URL('lmdb-on-wine.cjs', import.meta.url))}`,
  // PowerShell would otherwise call its makers.
  POWERSHELL_TELEMETRY_OPTOUT: '1',
  POWERSHELL_UPDATECHECK: 'Off',
  DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: '1',
};

export interface Outcome {
  code: number | null;
  output: string;
}

async function outcomeOf(child: ChildProcess, outputFile: string): Promise<Outcome> {
  const [code] = (await once(child, 'exit')) as [number | null];
  return { code, output: (await readFile(outputFile, 'utf8')).replaceAll('\r', '') };
}

/** A Windows 10 of its own, as far as Wine is one. */
export class Wine {
  private readonly env: NodeJS.ProcessEnv;

  private constructor(
    private readonly prefix: string,
    env: NodeJS.ProcessEnv,
  ) {
    const { PATH, HOME } = process.env;
    this.env = { PATH, HOME, WINEPREFIX: prefix, ...SETTINGS, ...env };
  }

  static async create(prefix: string, env: NodeJS.ProcessEnv): Promise<Wine> {
    await installPackages(['wine', 'wine64', 'bsdutils']);
    await mkdir(prefix);
    const wine = new Wine(prefix, env);
    await wine.switchOn();
    // Without this, Wine would offer to download its .NET.
    await wine.run('wineboot', ['--init'], {
      WINEDLLOVERRIDES: `mscoree=;${SETTINGS.WINEDLLOVERRIDES}`,
    });
    await wine.run('winecfg', ['-v', 'win10']);
    // Its services are all there only from the second start.
    await wine.switchOff();
    await wine.switchOn();
    return wine;
  }

  /** Where the host has a file of drive C:. */
  fileAt(...path: string[]): string {
    return join(this.prefix, 'drive_c', ...path);
  }

  /** Runs a program to its end. It writes to a file, because Node cannot use a pipe of the host. */
  async run(program: string, args: string[], env?: NodeJS.ProcessEnv): Promise<Outcome> {
    const path = join(this.prefix, unique('output'));
    const file = await open(path, 'a');
    const child = spawn('wine', [program, ...args], {
      env: { ...this.env, ...env },
      cwd: this.prefix,
      stdio: ['ignore', file.fd, file.fd],
    });
    return outcomeOf(child, path).finally(() => file.close());
  }

  /** PowerShell runs nothing without a terminal, whose output is too mangled to read. */
  async runPowerShell(program: string, command: string): Promise<Outcome> {
    const path = join(this.prefix, unique('output'));
    const log = `'${onWindows(path)}'`;
    const script = `try { & { ${command} } *> ${log} } catch { "$_" >> ${log}; exit 1 }; exit 0`;
    const encoded = Buffer.from(script, 'utf16le').toString('base64');
    const line = `wine "$PROGRAM" -NoProfile -NonInteractive -EncodedCommand ${encoded}`;
    const child = spawn('script', ['--quiet', '--return', '--command', line, '/dev/null'], {
      env: { ...this.env, PROGRAM: program },
      cwd: this.prefix,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    return outcomeOf(child, path);
  }

  /** Makes a terminal of the host a COM port, and enters it in the registry as a driver would. */
  async plugIn(port: string, terminal: string): Promise<void> {
    const link = join(this.prefix, 'dosdevices', port.toLowerCase());
    await rm(link, { force: true });
    await symlink(terminal, link);
    const key = 'HKLM\\HARDWARE\\DEVICEMAP\\SERIALCOMM';
    await this.run('reg', ['add', key, '/v', `\\Device\\Lab${port}`, '/d', port, '/f']);
  }

  /** Otherwise Wine shuts down whenever no program runs. */
  async switchOn(): Promise<void> {
    await once(spawn('wineserver', ['--persistent'], { env: this.env, stdio: 'ignore' }), 'exit');
  }

  /** Ends every program of this Windows at once. */
  async switchOff(): Promise<void> {
    // It fails if none is running.
    await run('wineserver', ['--kill'], { env: this.env }).catch(() => undefined);
    await run('wineserver', ['--wait'], { env: this.env });
  }
}
