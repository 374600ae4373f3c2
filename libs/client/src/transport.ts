import {
  isTransient,
  noAnswer,
  problemIn,
  TearbarError,
  unexpected,
  wasNotProcessed,
} from './error.js';
import { idempotentRoutes } from './schema.js';
import { Deadline, delayAfter, sleep } from './timing.js';
import type { CallOptions } from './types.js';

/** A server that asks for a longer wait gets its error passed on instead. */
const LONGEST_RETRY_AFTER = 60;

export interface ClientOptions {
  url: string;
  /** Left out only in a page that is signed in to the same server. */
  key?: string;
  /** Further attempts after a passing failure. 6 by default, which spans 8 to 16 seconds. */
  retries?: number;
  /** Seconds for each attempt, on top of its `wait`. 30 by default. */
  timeout?: number;
  fetch?: typeof fetch;
}

export interface Call extends CallOptions {
  path?: Record<string, string | number>;
  query?: Record<string, unknown>;
  body?: unknown;
}

type Outcome = { answer: unknown } | { error: TearbarError; retryAfter: number };

/** Makes requests, and repeats those that are safe to repeat. */
export class Transport {
  readonly server: string;

  constructor(private readonly options: ClientOptions) {
    if (!/^https?:\/\/[^/?#@]+(\/[^?#]*)?$/i.test(options.url) || !URL.canParse(options.url))
      throw new TypeError("The server's URL must look like https://print.example.com.");
    if (/[^!-~]/.test(options.key?.trim() ?? ''))
      throw new TypeError('The key holds characters that no key has.');
    this.server = options.url.replace(/\/+$/, '');
  }

  async call(method: string, route: string, call: Call = {}): Promise<unknown> {
    const { signal, body } = call;
    const idempotent = idempotentRoutes.some((each) => matches(each, `${method} ${route}`));
    const key = call.idempotencyKey ?? (idempotent ? newKey() : undefined);
    if (/[^ -\xff]/.test(key ?? ''))
      throw new TypeError('An idempotency key must be Latin-1 text.');
    if (method === 'GET' && body !== undefined) throw new TypeError('A GET takes no body.');
    const isFile = body instanceof Uint8Array;
    const url = this.urlOf(route, call);
    const request = {
      method,
      body: isFile ? new Uint8Array(body) : JSON.stringify(body),
      headers: new Headers({
        ...(body !== undefined && {
          'content-type': `application/${isFile ? 'octet-stream' : 'json'}`,
        }),
        ...(key !== undefined && { 'idempotency-key': key }),
      }),
    };
    const seconds = (this.options.timeout ?? 30) + (Number(url.searchParams.get('wait')) || 0);

    for (let failures = 0; ; failures++) {
      const outcome = await this.attempt(url, request, seconds, signal);
      if ('answer' in outcome) return outcome.answer;
      signal?.throwIfAborted();
      const { error, retryAfter } = outcome;
      const safe = method === 'GET' || idempotent || wasNotProcessed(error);
      const spent = failures >= (this.options.retries ?? 6) || retryAfter > LONGEST_RETRY_AFTER;
      if (!safe || !isTransient(error) || spent)
        throw Object.assign(error, { idempotencyKey: key });
      await sleep(Math.max(retryAfter * 1000, delayAfter(failures)), signal);
    }
  }

  urlOf(route: string, { path = {}, query = {} }: Call): URL {
    const filled = route.replace(/\{(\w+)\}/g, (_, name: string) => {
      const value = String(path[name] ?? '');
      // A URL would read these as another route.
      if (/^\.{0,2}$/.test(value))
        throw new TypeError(`${route} cannot take "${value}" as its ${name}.`);
      return encodeURIComponent(value);
    });
    const url = new URL(this.server + filled);
    for (const [name, value] of Object.entries(query))
      if (value !== undefined) url.searchParams.set(name, String(value));
    return url;
  }

  /** One request. A redirect is not followed, since that would turn a POST into a GET. */
  send(url: URL, request: RequestInit): Promise<Response> {
    const { key, fetch: send = fetch } = this.options;
    const headers = new Headers(request.headers);
    if (key) headers.set('authorization', `Bearer ${key.trim()}`);
    return send(url, { ...request, headers, redirect: 'manual' });
  }

  private async attempt(
    url: URL,
    request: RequestInit,
    seconds: number,
    signal?: AbortSignal,
  ): Promise<Outcome> {
    const deadline = new Deadline(signal);
    deadline.set(seconds * 1000);
    try {
      const response = await this.send(url, { ...request, signal: deadline.signal });
      if (response.ok) return { answer: await contentOf(response) };
      const retryAfter = Number(response.headers.get('retry-after')) || 0;
      return { error: await problemIn(response), retryAfter };
    } catch (error) {
      return {
        error: error instanceof TearbarError ? error : noAnswer(this.server, error),
        retryAfter: 0,
      };
    } finally {
      deadline.end();
    }
  }
}

async function contentOf(response: Response): Promise<unknown> {
  const type = response.headers.get('content-type') ?? '';
  if (response.status === 204) return undefined;
  // A sign-in page, or another site altogether.
  if (type.includes('html')) throw unexpected(response);
  return type.includes('json') ? response.json() : new Uint8Array(await response.arrayBuffer());
}

/** `POST /v1/jobs/{id}/reprint` stands for itself, and for that path with any id. */
const matches = (template: string, route: string): boolean =>
  new RegExp(`^${template.replace(/\{\w+\}/g, '[^/]+')}(\\?|$)`).test(route);

/** Browsers offer `randomUUID` to secure pages only. */
const newKey = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join('-');
