import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { hashOf } from '@tearbar/runtime';

const FREE_ATTEMPTS = 5;
const FIRST_WAIT_SECONDS = 60;
const LONGEST_WAIT_SECONDS = 900;

/** Counts before the attempt is judged, so that attempts which come together are all counted. */
const TAKE = `
  INSERT INTO throttles AS throttle (name, attempts, next_at) VALUES ($1, 1, now())
  ON CONFLICT (name) DO UPDATE SET
    attempts = throttle.attempts + 1,
    next_at = now() + interval '1 second' * CASE
      WHEN throttle.attempts + 1 < ${FREE_ATTEMPTS} THEN 0
      ELSE least(
        ${LONGEST_WAIT_SECONDS},
        ${FIRST_WAIT_SECONDS} * 2 ^ least(throttle.attempts + 1 - ${FREE_ATTEMPTS}, 10))
    END
  WHERE throttle.attempts < ${FREE_ATTEMPTS} OR throttle.next_at <= now()
  RETURNING attempts`;

const WAIT = `
  SELECT ceil(extract(epoch FROM next_at - now()))::int AS seconds FROM throttles WHERE name = $1`;

type Purpose = 'password' | 'reset';
const nameOf = (purpose: Purpose, email: string): string => hashOf(`${purpose} ${email}`);

/** Makes each attempt for an address wait twice as long as the last, whether it has an account or not. */
@Injectable()
export class ThrottleRepository {
  constructor(private readonly database: Database) {}

  /** 0 if the attempt may go ahead; otherwise the seconds until one may. */
  async take(purpose: Purpose, email: string): Promise<number> {
    const name = nameOf(purpose, email);
    if ((await this.database.query(TAKE, name)).length > 0) return 0;
    const [wait] = await this.database.query<{ seconds: number }>(WAIT, name);
    return Math.max(1, wait?.seconds ?? 1);
  }

  async clear(purpose: Purpose, email: string): Promise<void> {
    await this.database.prisma.throttle.deleteMany({ where: { name: nameOf(purpose, email) } });
  }
}
