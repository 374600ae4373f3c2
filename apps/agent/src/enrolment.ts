import { type Enrolment, ENROLMENT_PATH, enrolmentSchema } from '@tearbar/protocol';
import { Backoff, type Log, newSecret, Outage, pause } from '@tearbar/runtime';
import type { Disk } from './journal/disk';

const REQUEST_MS = 10_000;

interface Claim {
  server: string;
  token: string;
  password: string;
}

export type Identity = Claim & Enrolment;

/** The server answered no, and asking again will not change that. */
export class Refusal extends Error {}

export interface Given {
  server?: string;
  token?: string;
}

/** The folder's identity. Only a token that it has not used before makes it enrol (again). */
export async function identify(
  disk: Disk,
  given: Given,
  log: Log,
  signal: AbortSignal,
): Promise<Identity | undefined> {
  const known = disk.get<Identity>(['identity']);
  const server = given.server ?? known?.server;
  const { token } = given;
  if (known && server && (token === undefined || token === known.token))
    return { ...known, server };
  if (!server || !token) {
    throw new Error(
      'This agent is not enrolled yet. Start it with --server URL and --token TOKEN.',
    );
  }

  // The password is on disk before the server hears it. If the answer is lost, the token is spent
  // for everyone but an agent that knows this password.
  const earlier = disk.get<Claim>(['claim']);
  const password = earlier?.token === token ? earlier.password : newSecret();
  const claim = { server, token, password };
  if (!disk.commit([['claim'], claim])) throw new Error('The data folder cannot be written to.');

  const [backoff, outage] = [new Backoff(500, 15_000), new Outage(log, `Enrolling at ${server}`)];
  while (!signal.aborted) {
    try {
      return await enrol(disk, claim, signal);
    } catch (error) {
      if (error instanceof Refusal) throw error;
      outage.failed(error instanceof Error ? (error.cause ?? error) : error);
      await pause(backoff.next(), signal);
    }
  }
  return undefined;
}

/** Asks for the broker login. An enrolled agent may ask again, to learn that the broker moved. */
export async function enrol(disk: Disk, claim: Claim, signal: AbortSignal): Promise<Identity> {
  const { server, token, password } = claim;
  const response = await fetch(server.replace(/\/+$/, '') + ENROLMENT_PATH, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    body: JSON.stringify({ password }),
    signal: AbortSignal.any([signal, AbortSignal.timeout(REQUEST_MS)]),
  });
  const answer = (await response.json().catch(() => undefined)) as { detail?: string } | undefined;
  if (response.status >= 500 || response.status === 429) throw new Error(`HTTP ${response.status}`);
  if (response.status === 401 && answer?.detail) throw new Refusal(answer.detail);
  const enrolment = enrolmentSchema.safeParse(answer).data;
  if (!enrolment) throw new Refusal(`${server} is not a Tearbar server (HTTP ${response.status}).`);

  const identity = { server, token, password, ...enrolment };
  disk.defer([['identity'], identity], [['claim']]);
  disk.commit();
  return identity;
}
