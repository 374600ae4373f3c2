import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import type { Caller } from '../access/caller';
import { invalidAll } from '../http/problem';

/** A tag that keys or users are given stores by is a grant, so not everyone may move it. */
@Injectable()
export class TagRules {
  constructor(private readonly database: Database) {}

  /** Refuses to add or remove such a tag, unless the caller could grant it. */
  async check(caller: Caller, before: string[], after: string[]): Promise<void> {
    const moved = [...before, ...after].filter(
      (tag) => before.includes(tag) !== after.includes(tag) && !caller.holdsTag(tag),
    );
    if (moved.length === 0) return;
    const { apiKey, user } = this.database.prisma;
    const query = { where: { tags: { hasSome: moved } }, select: { tags: true } };
    const holder = (await user.findFirst(query)) ?? (await apiKey.findFirst(query));
    const tag = holder?.tags.find((each) => moved.includes(each));
    if (tag === undefined) return;
    const detail = `The tag "${tag}" gives others access to stores, so you cannot add or remove it.`;
    throw invalidAll('forbidden', [{ pointer: '/tags', detail }], 403);
  }
}
