import { lookup } from 'node:dns';
import type { LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';

const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR('2000::/3');

/**
 * Addresses that look public, but lead to a cloud's own services from the machines inside it: Azure's
 * host agent, and IBM Cloud's private endpoints.
 */
const CLOUD_INTERNAL = ['168.63.129.16/32', '161.26.0.0/16', '166.8.0.0/14'].map((range) =>
  ipaddr.IPv4.parseCIDR(range),
);

export const PRIVATE_REFUSAL =
  'is a private or loopback address, which needs TEARBAR_WEBHOOK_ALLOW_PRIVATE=true on the server.';

function isPublic(address: string): boolean {
  const parsed = ipaddr.process(address);
  if (parsed.range() !== 'unicast') return false;
  return parsed.kind() === 'ipv4'
    ? !CLOUD_INTERNAL.some((range) => parsed.match(range))
    : parsed.match(GLOBAL_IPV6);
}

/** Whether the `hostname` of a URL is private on its face. Other names are judged by `publicLookup`. */
export function isPrivateHost(hostname: string): boolean {
  const host = hostname.replace(/^\[|\]$/g, '');
  return ipaddr.isValid(host) ? !isPublic(host) : /(^|\.)localhost\.?$/.test(host);
}

/** Judges the very addresses that a socket then connects to, so a name cannot change in between. */
export const publicLookup: LookupFunction = (hostname, options, done) =>
  lookup(hostname, options, (error, found, family) => {
    if (error) return done(error, found, family);
    const addresses = typeof found === 'string' ? [found] : found.map(({ address }) => address);
    done(
      addresses.every(isPublic) ? null : new Error(`${hostname} ${PRIVATE_REFUSAL}`),
      found,
      family,
    );
  });
