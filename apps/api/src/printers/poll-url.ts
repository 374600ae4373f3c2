import { pollingProtocolOf } from '@tearbar/polling';
import { newSecret } from '@tearbar/runtime';

export const newPollSecret = (): string => newSecret('tbp_');

/**
 * The secret is in the path, since some printers mangle a query. It is not the last part, which a
 * Star replaces to look for its settings.
 */
export const pollUrlOf = (baseUrl: string, secret: string, connection: string): string =>
  `${baseUrl}/poll/${secret}/${pollingProtocolOf(connection)}`;
