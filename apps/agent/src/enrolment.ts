import { type Enrolment, ENROLMENT_PATH, enrolmentSchema } from '@tearbar/protocol';
import { Backoff, type Log, newSecret, Outage, pause } from '@tearbar/runtime';
import { requestJson, type Server } from './http';
import type { JournalFile } from './journal/journal-file';
import { readLogin, saveLogin } from './journal/login-file';

interface EnrolmentRequest extends Server {
  token: string;
  password: string;
}

export type Identity = EnrolmentRequest & Enrolment;

/** The server answered no, and asking again will not change that. */
export class Refusal extends Error {
  constructor(
    message: string,
    /** Whether it was the token that it refused. */
    readonly revoked = false,
  ) {
    super(message);
  }
}

export interface EnrolmentFlags extends Partial<Server> {
  token?: string;
}

/** The folder's identity. Only a token that it has not used before makes it enrol (again). */
export async function identify(
  disk: JournalFile,
  given: EnrolmentFlags,
  log: Log,
  signal: AbortSignal,
): Promise<Identity | undefined> {
  const known = disk.get<Identity>(['identity']) ?? readLogin(disk.folder);
  const server = given.server ?? known?.server;
  const { token, ca = known?.ca } = given;
  if (known && server && (token === undefined || token === known.token)) {
    const identity = { ...known, server, ca };
    disk.defer([['identity'], identity]);
    saveLogin(disk.folder, identity);
    return identity;
  }
  if (!server || !token) {
    throw new Error(
      'This agent is not enrolled yet. Start it with --server URL and --token TOKEN.',
    );
  }

  // The password is on disk before the server hears it. If the answer is lost, the token is spent
  // for everyone but an agent that knows this password.
  const earlier = disk.get<EnrolmentRequest>(['claim']);
  const password = earlier?.token === token ? earlier.password : newSecret();
  const claim = { server, ca, token, password };
  if (!disk.commit([['claim'], claim])) throw new Error('The data folder cannot be written to.');

  const [backoff, outage] = [new Backoff(500, 15_000), new Outage(log, `Enrolling at ${server}`)];
  while (!signal.aborted) {
    try {
      return await enrol(disk, claim, signal);
    } catch (error) {
      if (error instanceof Refusal) throw error;
      outage.failed(error);
      await pause(backoff.next(), signal);
    }
  }
  return undefined;
}

/** Asks for the broker login. An enrolled agent may ask again, to learn that the broker moved. */
export async function enrol(
  disk: JournalFile,
  claim: EnrolmentRequest,
  signal: AbortSignal,
): Promise<Identity> {
  const identity = { ...claim, ...(await requestLogin(claim, signal)) };
  disk.defer([['identity'], identity], [['claim']]);
  disk.commit();
  saveLogin(disk.folder, identity);
  return identity;
}

export async function requestLogin(
  claim: EnrolmentRequest,
  signal?: AbortSignal,
): Promise<Enrolment> {
  const { server, token, password } = claim;
  const request = { token, body: { password }, signal };
  const { status, headers, json } = await requestJson(claim, ENROLMENT_PATH, request);
  const { detail } = (json ?? {}) as { detail?: string };
  if (status >= 500 || status === 429) throw new Error(`HTTP ${status}`);
  if (status === 401 && detail) throw new Refusal(detail, true);
  if (headers.location) {
    const moved = headers.location.replace(ENROLMENT_PATH, '');
    throw new Refusal(`${server} redirects to ${moved}. Give that address as --server.`);
  }
  const enrolment = enrolmentSchema.safeParse(json).data;
  if (!enrolment) throw new Refusal(`${server} is not a Tearbar server (HTTP ${status}).`);
  return enrolment;
}
