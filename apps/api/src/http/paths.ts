// The routes that hooks treat differently from the rest.

/** Its answer never ends. */
export const EVENT_STREAM_PATH = '/v1/events';
/** Its body is a file, and not JSON. */
export const IMPORT_PATH = '/v1/import';
/** It checks credentials of its own. */
export const SESSION_PATH = '/v1/session';
