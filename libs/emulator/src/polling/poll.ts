import { isStar } from '@tearbar/profiles';
import type { VirtualPrinter } from '../virtual-printer';
import { type CloudPrntOptions, CloudPrntPoller } from './cloudprnt';
import type { Poller } from './poller';
import { type SdpOptions, SdpPoller } from './server-direct-print';

/** Has a printer fetch its jobs from `url`: a Star by CloudPRNT, any other by Server Direct Print. */
export function poll(
  printer: VirtualPrinter,
  url: string,
  options: CloudPrntOptions & SdpOptions = {},
): Poller {
  if (!URL.canParse(url) || !/^https?:/i.test(url))
    throw new Error('The URL to poll must start with http:// or https://.');
  return new (isStar(printer.profile) ? CloudPrntPoller : SdpPoller)(printer, url, options);
}
