import type { Scope } from '../../http/access-rule';

export const JSON_ANSWER = 'application/json';

/** A string that a controller returns is sent as it is. */
export const OK = JSON.stringify('OK');

/** A key that only prints gets these too: the libraries look up a printer before they post to it. */
export const ANY_KEY = { access: ['print', 'read'] satisfies Scope[], answers: JSON_ANSWER };
