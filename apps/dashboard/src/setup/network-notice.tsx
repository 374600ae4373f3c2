import type { ReactNode } from 'react';
import { useOne } from '../api/queries';
import type { Network } from '../api/types';
import { Notice } from '../ui/badge';

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;
const USUAL_PORTS: Record<string, string> = {
  http: '80',
  https: '443',
  ws: '80',
  wss: '443',
  mqtt: '1883',
  mqtts: '8883',
};

function hostAndPort(url: string): string {
  const [, scheme = '', host, port] = /^(\w+):\/\/([^/]+?)(?::(\d+))?(?:\/|$)/.exec(url) ?? [];
  return `${host}, port ${port ?? USUAL_PORTS[scheme]}`;
}

/** What a box, or a printer that polls, has to reach, and what keeps it from that. */
export function NetworkNotice({ polls }: { polls?: boolean }): ReactNode {
  const network = useOne<Network>('/v1/network').data;
  if (!network) return null;
  const { brokerUrl, loopbackOnly } = network;
  const [who, isLocal] = [polls ? 'printer' : 'box', LOOPBACK.test(location.hostname)];
  // Under another name than the local one, a proxy passes the API on, but not the broker.
  const isOutOfReach = loopbackOnly.includes(isLocal ? 'api' : 'broker') && (isLocal || !polls);
  return (
    <>
      {(isLocal || isOutOfReach) && (
        <Notice tone="warn" title={`A ${who} elsewhere cannot reach this server yet`}>
          {isOutOfReach && (
            <>
              It listens on its own computer only. Start it again with <code>--host 0.0.0.0</code>
              .{' '}
            </>
          )}
          {isLocal &&
            `Open the dashboard at an address that the ${who} can reach, in place of ${location.hostname}.`}
        </Notice>
      )}
      <small>
        The {who} connects to the server at {hostAndPort(location.origin)}
        {!polls && `, and to its broker at ${hostAndPort(brokerUrl)}`}. Firewalls on the way must
        let that through.
      </small>
    </>
  );
}
