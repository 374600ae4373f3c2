/** The stores that are named, and those that have one of the tags. */
export type Reach = { stores: string[]; tags: string[] };

/** The `limits` column of a key, a user, a webhook or a channel. */
export const limitsOf = ({ limits }: { limits?: unknown }): Reach[] => (limits ?? []) as Reach[];

/** Whether a store, with the tags that it has now, is inside every one of the limits. */
export const isWithin = (limits: Reach[], store: { id: string; tags: string[] }): boolean =>
  limits.every(
    ({ stores, tags }) => stores.includes(store.id) || tags.some((tag) => store.tags.includes(tag)),
  );
