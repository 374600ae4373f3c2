import { createRequire } from 'node:module';
import { checkpoint } from '@tearbar/checkpoint';

export const require = createRequire(import.meta.url);

/** Puts off work until it is first needed, so that plain text never loads a font or a library. */
export function lazy<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** Remembers results by key, and forgets them all when there are `limit` of them. */
export class BoundedCache<T> {
  private readonly known = new Map<string, T>();

  constructor(private readonly limit: number) {}

  get(key: string, make: () => T): T {
    if (this.known.has(key)) return this.known.get(key) as T;
    checkpoint();
    const value = make();
    this.set(key, value);
    return value;
  }

  find(key: string): T | undefined {
    return this.known.get(key);
  }

  set(key: string, value: T): void {
    if (this.known.size >= this.limit) this.known.clear();
    this.known.set(key, value);
  }
}
