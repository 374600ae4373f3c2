import { isStar, type Profile } from '@tearbar/profiles';

export interface SdpConnection {
  protocol: 'sdp';
  /** Of the replies. The oldest firmware takes only 1.00, which has no job ids. */
  version: (typeof SDP_VERSIONS)[number];
  /** The printer's own name for the mechanism that is to print. */
  devid: string;
}

export type PollingConnection = { protocol: 'cloudprnt' } | SdpConnection;
export type PollingProtocol = PollingConnection['protocol'];

const SDP_VERSIONS = ['1.00', '2.00', '3.00'] as const;
const OPTIONS = { cloudprnt: [], sdp: ['version', 'devid'] };

/** A reply of Server Direct Print holds 2 MB, with two digits for each byte. */
export const LARGEST_JOB: Record<PollingProtocol, number> = { cloudprnt: 2_000_000, sdp: 950_000 };

/** Nothing for the connection of a printer on an agent. */
export const pollingProtocolOf = (connection: string): PollingProtocol | undefined =>
  /^(cloudprnt|sdp):/.exec(connection)?.[1] as PollingProtocol | undefined;

/** Throws an error that says what a right one looks like. */
export function parsePollingConnection(text: string): PollingConnection {
  const protocol = pollingProtocolOf(text);
  const rest = /^\w+:(?:\/\/)?(?:\?(.*))?$/.exec(text);
  if (!protocol || !rest) {
    throw new Error('A printer that polls has no address. Its connection is cloudprnt: or sdp:');
  }
  const options = new URLSearchParams(rest[1]);
  for (const name of options.keys()) {
    if (!(OPTIONS[protocol] as string[]).includes(name)) {
      throw new Error(`A ${protocol} connection has no option "${name}"`);
    }
  }
  if (protocol === 'cloudprnt') return { protocol };

  const version = SDP_VERSIONS.find((each) => each === (options.get('version') ?? '2.00'));
  if (!version) throw new Error(`version is one of ${SDP_VERSIONS.join(', ')}`);
  const devid = options.get('devid') ?? 'local_printer';
  if (!/^[\w.-]{1,30}$/.test(devid)) {
    throw new Error('devid is 1 to 30 letters, digits, dots, dashes or underscores');
  }
  return { protocol, version, devid };
}

/** Why a printer of this model cannot be on this connection, if it cannot. */
export function mismatchOf(connection: string, profile: Profile): string | undefined {
  const protocol = pollingProtocolOf(connection);
  if (protocol === 'cloudprnt' && !isStar(profile)) {
    return `CloudPRNT carries Star's commands, and "${profile.id}" is an ESC/POS model. An Epson polls with "sdp:".`;
  }
  if (protocol === 'sdp' && isStar(profile)) {
    return `Server Direct Print carries ESC/POS, and "${profile.id}" is a Star model. A Star polls with "cloudprnt:".`;
  }
  return undefined;
}
