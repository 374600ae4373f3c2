export const scopes = ['print', 'read', 'admin'] as const;
export type Scope = (typeof scopes)[number];

/** The scopes of which a key needs one, or `open` for a route that takes no key. */
export type AccessRule = Scope[] | 'open';

/** The metadata key under which `@Route` leaves its rule for the guard. */
export const ACCESS_RULE = Symbol('access rule');
/** The same for its summary, which the audit log records. */
export const SUMMARY = Symbol('summary');
