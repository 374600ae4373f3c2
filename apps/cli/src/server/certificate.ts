import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { messageOf } from '@tearbar/runtime';

export interface Certificate {
  cert: Buffer;
  key: Buffer;
}

/** Reads and checks the files of `--tls-cert` and `--tls-key`, if they are given. */
export function readCertificate(certFile?: string, keyFile?: string): Certificate | undefined {
  if (!certFile && !keyFile) return undefined;
  if (!certFile || !keyFile) throw new Error('--tls-cert and --tls-key go together.');
  const [cert, key] = [readPem('--tls-cert', certFile), readPem('--tls-key', keyFile)];
  const certificate = orFail(() => new X509Certificate(cert), `${certFile} holds no certificate.`);
  const privateKey = orFail(
    () => createPrivateKey(key),
    `${keyFile} holds no private key, or one that needs a passphrase.`,
  );
  if (!certificate.checkPrivateKey(privateKey))
    throw new Error(`${keyFile} is not the key of the first certificate in ${certFile}.`);
  if (new Date(certificate.validTo) < new Date())
    throw new Error(`The certificate in ${certFile} expired on ${certificate.validTo}.`);
  return { cert, key };
}

function readPem(flag: string, file: string): Buffer {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (cause) {
    throw new Error(`${flag} cannot be read: ${messageOf(cause)}`, { cause });
  }
  if (bytes.includes('-----BEGIN ')) return bytes;
  throw new Error(`${file} is not a PEM file, which ${flag} needs. Convert it with openssl.`);
}

function orFail<T>(parse: () => T, message: string): T {
  try {
    return parse();
  } catch (cause) {
    throw new Error(message, { cause });
  }
}
