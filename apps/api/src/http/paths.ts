// The routes that hooks treat differently from the rest.

/** Its answer never ends. */
export const EVENT_STREAM_PATH = '/v1/events';
/** They read their bodies themselves, and get them as bytes. */
export const UNPARSED_BODIES = /^\/(v1\/import|poll|epos|printnode)\b/;
/** It checks credentials of its own. */
export const SESSION_PATH = '/v1/session';
/** All that is under it speaks PrintNode's API: its key comes by Basic authentication. */
export const PRINTNODE_PATHS = /^\/printnode(?=[/?]|$)/;
