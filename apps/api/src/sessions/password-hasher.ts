import { Injectable } from '@nestjs/common';
import { newSecret } from '@tearbar/runtime';
import { Problem } from '../http/problem';

/** Argon2id, the library's default, with 19 MiB and two passes. A hash records its own costs. */
const COSTS = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };
const MOST_WAITING = 100;

type Argon2 = typeof import('@node-rs/argon2');

/** One keyboard sends é as one character, and another as two. */
const normalised = (password: string): string => password.normalize('NFKC');

/**
 * Hashes one password at a time. The work runs in Node's thread pool, which name lookups and files
 * share, so strangers must not be able to fill it.
 */
@Injectable()
export class PasswordHasher {
  private last: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  private decoy?: string;

  hash(password: string): Promise<string> {
    return this.inTurn(({ hash }) => hash(normalised(password), COSTS));
  }

  /** Takes as long without a hash, so that the time tells nobody whether there is an account. */
  async verify(hashed: string | null | undefined, password: string): Promise<boolean> {
    const decoy = (this.decoy ??= await this.hash(newSecret()));
    return this.inTurn(({ verify }) => verify(hashed ?? decoy, normalised(password)));
  }

  private inTurn<T>(work: (argon2: Argon2) => Promise<T>): Promise<T> {
    if (this.waiting >= MOST_WAITING) {
      const detail = 'Too many people are signing in. Try again in a moment.';
      throw new Problem(429, 'rate-limited', detail, undefined, { 'retry-after': '5' });
    }
    this.waiting++;
    const result = this.last.then(async () => work(await import('@node-rs/argon2')));
    this.last = result.catch(() => undefined).then(() => this.waiting--);
    return result;
  }
}
