import { Tearbar, TearbarError } from '@tearbar/client';

/** The client's own message quotes the browser, whose words for this help nobody. */
function unreachable(): never {
  const detail = 'The server cannot be reached. Check your connection.';
  throw new TearbarError({ status: 0, code: 'no-answer', detail });
}

/** It has no key, since the session's cookie says who asks. */
export const api = new Tearbar({
  url: location.origin,
  // The query cache repeats readings, and a person who presses a button should hear at once.
  retries: 0,
  // The import of a whole chain can take minutes.
  timeout: 600,
  fetch: (url, request) => fetch(url, request).catch(unreachable),
});
