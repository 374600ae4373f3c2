import { pause } from '@tearbar/runtime';
import type { Api, Json } from '../harness';

const RETRY_MS = 200;
const GIVE_UP_MS = 180_000;
/** Refusals that only say that a job or a printer has moved on meanwhile. */
const EXPECTED = ['too-late', 'cancel-requested', 'other-profile', 'flash-budget-spent'];

/** What an app does: the same request with the same key, to any replica, until one answers. */
export async function requestUntilAnswered(
  apis: Api[],
  method: string,
  path: string,
  body?: object,
  key?: string,
): Promise<Json> {
  for (let tries = 0, deadline = Date.now() + GIVE_UP_MS; Date.now() < deadline; tries++) {
    const api = apis[(tries + path.length + (key?.length ?? 0)) % apis.length];
    const answer = await api
      ?.request(method, path, body, key ? { 'idempotency-key': key } : {})
      .catch(() => undefined);
    if (answer && answer.status !== 503) {
      if (answer.status < 300 || EXPECTED.includes(answer.body.code)) return answer.body;
      throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
    }
    await pause(RETRY_MS);
  }
  throw new Error(`${method} ${path} never got an answer.`);
}
