import { poll, type Poller, VirtualPrinter } from '@tearbar/emulator';
import { findProfile, isStar } from '@tearbar/profiles';
import type { Deployment } from './deployment';
import { optionsOf, type PrinterChoices, type TestPrinter, unique, whenReady } from './store';

export interface PollingChoices extends Pick<PrinterChoices, 'emulate' | 'instant' | 'fields'> {
  profile: string;
  /** By default `cloudprnt:` for a Star, and `sdp:` for any other. */
  connection?: string;
  poll?: Parameters<typeof poll>[2];
}

export interface PollingTestPrinter extends TestPrinter {
  poller: Poller;
}

/** Adds a printer with no agent to a store, and a virtual printer that polls for it. */
export async function addPollingPrinter(
  { api, cleanup }: Deployment,
  store: string,
  choices: PollingChoices,
): Promise<PollingTestPrinter> {
  const { profile, fields } = choices;
  const model = findProfile(profile) ?? (await api.get(`/v1/profiles/${profile}`));
  const { connection = isStar(model) ? 'cloudprnt:' : 'sdp:' } = choices;
  const body = { id: unique('printer'), store, profile, connection, ...fields };
  const { id, pollUrl } = await api.post('/v1/printers', body);
  const device = new VirtualPrinter(model, optionsOf(choices));
  const poller = poll(device, pollUrl, { intervalMs: 200, ...choices.poll });
  cleanup.add(() => poller.stop());
  return { ...(await whenReady(api, id, connection, device)), poller };
}
