/** A client adds its own path to an address, also to one that was typed with a slash at its end. */
export const tidyEposUrl = (url: string): string => url.replace(/^(\/epos\/[^/?]+)\/\//, '$1/');
