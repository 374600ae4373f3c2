/* eslint-disable @typescript-eslint/no-explicit-any -- tests read answers as any client does */
export type Json = any;

export interface Answer {
  status: number;
  headers: Headers;
  body: Json;
}

/** The HTTP API as an app sees it. */
export class Api {
  constructor(
    readonly url: string,
    readonly key: string,
  ) {}

  /** The headers that say who asks. */
  get credentials(): Record<string, string> {
    return { authorization: `Bearer ${this.key}` };
  }

  /** Any answer. A string or a buffer is sent as it is. */
  async request(
    method: string,
    path: string,
    body?: unknown,
    headers: Record<string, string> = {},
  ): Promise<Answer> {
    const verbatim = typeof body === 'string' || body instanceof Uint8Array;
    const response = await fetch(this.url + path, {
      method,
      headers: {
        ...this.credentials,
        'content-type': 'application/json',
        ...headers,
      },
      body: verbatim ? body : JSON.stringify(body),
    });
    const isJson = response.headers.get('content-type')?.includes('json');
    const read = isJson ? await response.json() : Buffer.from(await response.arrayBuffer());
    return { status: response.status, headers: response.headers, body: read };
  }

  /** The body of an answer that has to be a success. */
  async call(
    method: string,
    path: string,
    body?: unknown,
    headers?: Record<string, string>,
  ): Promise<Json> {
    const answer = await this.request(method, path, body, headers);
    if (answer.status < 300) return answer.body;
    throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
  }

  get = (path: string): Promise<Json> => this.call('GET', path);
  post = (path: string, body?: unknown, headers?: Record<string, string>): Promise<Json> =>
    this.call('POST', path, body, headers);
  put = (path: string, body: unknown): Promise<Json> => this.call('PUT', path, body);
  patch = (path: string, body: unknown): Promise<Json> => this.call('PATCH', path, body);
  delete = (path: string): Promise<Json> => this.call('DELETE', path);

  job = (id: string, wait = 0): Promise<Json> => this.get(`/v1/jobs/${id}?wait=${wait}`);
  /** The job once it is final. */
  final = ({ id }: { id: string }): Promise<Json> => this.job(id, 60);
  status = async (printer: string): Promise<Json> =>
    (await this.get(`/v1/printers/${printer}`)).status;

  async withKey(key: object): Promise<Api> {
    return new Api(this.url, (await this.post('/v1/keys', { name: 'test', ...key })).key);
  }
}
