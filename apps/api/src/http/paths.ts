// The routes that hooks treat differently from the rest.

/** Its answer never ends. */
export const EVENT_STREAM_PATH = '/v1/events';
/** They read their bodies themselves, and get them as bytes. */
export const UNPARSED_BODIES = /^\/(v1\/import|poll|epos)\b/;
/** It checks credentials of its own. */
export const SESSION_PATH = '/v1/session';
