export interface Fault {
  pointer?: string;
  parameter?: string;
  /** Of an imported file. */
  row?: number;
  column?: string;
  detail: string;
}

export interface Page<T> {
  data: T[];
  next: string | null;
}

/** A request that the server refused, or with status 0 one that never reached it. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    detail: string,
    readonly faults: Fault[] = [],
  ) {
    super(detail);
  }
}

export type Query = Record<string, string | number | boolean | undefined>;

export function withQuery(path: string, query: Query = {}): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== '');
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return given.length > 0 ? `${path}?${search}` : path;
}

/** A file is sent as it is, anything else as JSON. The session's cookie says who asks. */
export async function request<T>(
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE',
  path: string,
  body?: unknown,
  signal?: AbortSignal,
): Promise<T> {
  const isFile = body instanceof Blob;
  const response = await fetch(path, {
    method,
    signal,
    ...(body !== undefined && {
      headers: { 'content-type': isFile ? 'text/csv' : 'application/json' },
      body: isFile ? body : JSON.stringify(body),
    }),
  }).catch(() => {
    throw new ApiError(0, 'The server cannot be reached. Check your connection.');
  });
  if (response.ok) return (response.status === 204 ? undefined : await response.json()) as T;

  // A proxy in front of the server answers with a page of its own.
  const problem = (await response.json().catch(() => ({}))) as {
    detail?: string;
    errors?: Fault[];
  };
  const detail = problem.detail ?? `The server answered with status ${response.status}.`;
  throw new ApiError(response.status, detail, problem.errors);
}

export async function everything<T>(
  path: string,
  query?: Query,
  signal?: AbortSignal,
): Promise<T[]> {
  const all: T[] = [];
  let cursor: string | undefined;
  do {
    const url = withQuery(path, { ...query, limit: 1000, cursor });
    const { data, next } = await request<Page<T>>('GET', url, undefined, signal);
    all.push(...data);
    cursor = next ?? undefined;
  } while (cursor);
  return all;
}
