import { announce, run, runAsRoot } from './run';

const isInstalled = (name: string): Promise<boolean> =>
  run('dpkg-query', ['--show', '--showformat=${db:Status-Status}', name]).then(
    (status) => status === 'installed',
    () => false,
  );

export const aptGet = (...args: string[]): Promise<string> =>
  runAsRoot('env', [
    ...['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=600'],
    ...args,
  ]);

/** Installs those of these Debian packages that the host lacks. */
export async function installPackages(names: string[]): Promise<void> {
  await run('apt-get', ['--version']).catch(() => {
    throw new Error('The lab needs a Debian machine, from whose packages it builds its guest.');
  });
  const missing = [];
  for (const name of names) if (!(await isInstalled(name))) missing.push(name);
  if (missing.length === 0) return;
  announce(`Installing ${missing.join(', ')}`);
  await aptGet('update');
  await aptGet('install', '--yes', '--no-install-recommends', ...missing);
}
