import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';

/** A private CA, and a certificate from it for `localhost`. Returns the three files. */
export function makeCertificates(folder: string): Record<'ca' | 'cert' | 'key', string> {
  mkdirSync(folder, { recursive: true });
  const issue = (...args: string[]): unknown =>
    execFileSync(
      'openssl',
      ['req', '-x509', '-nodes', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', ...args],
      { cwd: folder, stdio: 'ignore' },
    );
  issue('-subj', '/CN=Test CA', '-keyout', 'ca.key', '-out', 'ca.pem');
  issue(
    ...['-subj', '/CN=localhost', '-keyout', 'key.pem', '-out', 'cert.pem'],
    ...['-CA', 'ca.pem', '-CAkey', 'ca.key', '-addext', 'subjectAltName=DNS:localhost'],
    ...['-addext', 'basicConstraints=critical,CA:FALSE'],
  );
  const file = (name: string): string => join(folder, `${name}.pem`);
  return { ca: file('ca'), cert: file('cert'), key: file('key') };
}
