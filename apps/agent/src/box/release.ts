import { readFileSync, realpathSync } from 'node:fs';
import { isIPv4 } from 'node:net';
import { dirname, join } from 'node:path';
import { buildSchema, type UpdateMode } from '@tearbar/protocol';

/** Beside a version's `package.json`, the hash of the package that it was unpacked from. */
export const BUILD_FILE = 'package.sha256';

/** What `launch.sh` tells the agent that it starts. */
export interface Launch {
  /** The version that the installer put there. */
  installed: string;
  /** The folder for updates from afar. */
  updates: string;
  /** The name of the link to this version, if it has yet to reach the server. */
  trial?: string;
}

/** How this agent was installed and started. */
export interface Release {
  build?: string;
  /** Whether something starts it again when it exits. */
  supervised?: boolean;
  refusesUpdates?: boolean;
  launch?: Launch;
}

export const ownScript = (): string => realpathSync(process.argv[1] ?? '');
export const ownPackage = (): string => dirname(dirname(ownScript()));

export function ownRelease(flags: { updates: boolean }): Release {
  const {
    TEARBAR_INSTALLED: installed,
    TEARBAR_UPDATES: updates,
    TEARBAR_TRIAL: trial,
  } = process.env;
  return {
    build: ownBuild(),
    supervised: process.env.TEARBAR_SUPERVISED === '1',
    refusesUpdates: !flags.updates,
    launch: installed && updates ? { installed, updates, trial: trial || undefined } : undefined,
  };
}

function ownBuild(): string | undefined {
  try {
    return buildSchema.parse(readFileSync(join(ownPackage(), BUILD_FILE), 'utf8').trim());
  } catch {
    return undefined;
  }
}

/** Whether nobody on the way can change what this server sends. */
export function isSafeSource(server: string): boolean {
  const { protocol, hostname } = new URL(server);
  if (protocol === 'https:' || hostname === 'localhost' || hostname === '[::1]') return true;
  return isIPv4(hostname) && hostname.startsWith('127.');
}

export function updateModeOf({ launch, refusesUpdates }: Release, server: string): UpdateMode {
  if (refusesUpdates) return 'off';
  if (!launch) return 'unmanaged';
  return isSafeSource(server) ? 'on' : 'insecure';
}
