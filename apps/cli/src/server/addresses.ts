import { isIPv6 } from 'node:net';

/** The host, for a URL, at which this machine reaches a listener on `host`. */
export function localHostFor(host: string): string {
  if (host === '0.0.0.0') return '127.0.0.1';
  return isIPv6(host) ? `[${host === '::' ? '::1' : host}]` : host;
}

/** Says which setting to change when a port cannot be had. */
export function listenFailure(
  host: string,
  port: number,
  flag: string,
  hostFlag = '--host',
): (cause: unknown) => never {
  return (cause) => {
    const { code } = cause as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE' || code === 'EACCES') {
      const fault = code === 'EACCES' ? 'needs privileges' : 'is in use';
      throw new Error(`Port ${port} on ${host} ${fault}. Choose another with ${flag}.`, { cause });
    }
    if (code === 'EADDRNOTAVAIL' || code === 'ENOTFOUND' || code === 'EAI_AGAIN') {
      throw new Error(`${host} is not an address of this machine. Change ${hostFlag}.`, { cause });
    }
    throw cause;
  };
}
