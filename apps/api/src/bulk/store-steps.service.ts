import { Injectable } from '@nestjs/common';
import type { Store } from '@tearbar/database';
import type { Caller } from '../access/caller';
import { differencesOf } from '../http/difference';
import { invalid } from '../http/problem';
import { caseless } from '../stations/station.schemas';
import { ALL_DAY, formatWeek, HoursError, openDaysOf, parseWeek } from '../stores/hours-text';
import { type Day, DAYS, type Hours, MOST_TAGS } from '../stores/store-fields';
import { StoresService } from '../stores/stores.service';
import { TagRules } from '../stores/tag-rules';
import type { ActionOf } from './bulk.schemas';
import type { Planner } from './step';

function hoursIn({ hours }: ActionOf<'hours'>): Hours | null {
  try {
    return typeof hours === 'string' ? parseWeek(hours) : hours;
  } catch (error) {
    throw error instanceof HoursError
      ? invalid('invalid-body', '/action/hours', error.message)
      : error;
  }
}

/** `stored`, with `days` as `wanted` has them. */
function withDays(stored: Hours | null, wanted: Hours | null, days: readonly Day[]): Hours | null {
  const sources = DAYS.map((day) => [day, days.includes(day) ? wanted : stored] as const);
  if (sources.every(([, source]) => source === null)) return null;
  return openDaysOf(
    Object.fromEntries(sources.map(([day, source]) => [day, source ? source[day] : [ALL_DAY]])),
  );
}

function tagsAfter(
  stored: string[],
  { set = stored, add = [], remove = [] }: ActionOf<'tags'>,
): string[] {
  const removed = new Set(remove.map(caseless));
  const tags = [...new Set([...set.filter((tag) => !removed.has(caseless(tag))), ...add])];
  if (tags.length <= MOST_TAGS) return tags;
  throw invalid('too-many-tags', '', `A store has ${MOST_TAGS} tags at most.`);
}

/** The actions for stores. Each saves as `PATCH /v1/stores/ID` does. */
@Injectable()
export class StoreStepsService {
  constructor(
    private readonly stores: StoresService,
    private readonly tagRules: TagRules,
  ) {}

  hours(caller: Caller, action: ActionOf<'hours'>): Planner<Store> {
    const wanted = hoursIn(action);
    return (store) => {
      const before = store.hours as Hours | null;
      const hours = withDays(before, wanted, action.days ?? DAYS);
      return {
        changes: differencesOf({ hours: formatWeek(before) }, { hours: formatWeek(hours) }),
        save: () => this.stores.change(caller, store.id, { hours }),
      };
    };
  }

  tags(caller: Caller, action: ActionOf<'tags'>): Planner<Store> {
    return async ({ id }) => {
      // Read again, since a tag may have been added while the stores before this one were saved.
      const { tags: before } = await this.stores.read(caller, id);
      const tags = tagsAfter(before, action);
      await this.tagRules.check(caller, before, tags);
      return {
        changes: differencesOf({ tags: before.join('; ') }, { tags: tags.join('; ') }),
        save: () => this.stores.change(caller, id, { tags }),
      };
    };
  }
}
