import { documentLimits } from '@tearbar/document';
import type { Profile } from '@tearbar/profiles';
import { refuse } from './errors';
import type { Assets, StoredLogo } from './images/image-loader';
import type { Warning } from './warnings';

export interface RawOptions {
  /** The id of a built-in profile, or a whole profile. */
  profile: string | Profile;
  /** 1 to 100. The drawer opens in the first copy only. */
  copies?: number | undefined;
  /** Banner lines, such as REPRINT, for the top and the bottom of each ticket. */
  marks?: readonly string[] | undefined;
  /** False leaves the drawer shut. */
  drawer?: boolean | undefined;
}

export interface CompileOptions extends RawOptions {
  /** Looks up the `asset` of an image block. */
  assets?: Assets | undefined;
  /** What the printer has in its flash. A matching image block is printed from there. */
  storedLogos?: readonly StoredLogo[] | undefined;
}

export interface Compiled {
  bytes: Uint8Array;
  warnings: Warning[];
}

export function checkOptions(options: RawOptions | undefined): void {
  if (!options?.profile) {
    refuse('invalid-options', '', 'A profile is required, as in { profile: "generic-80" }.');
  }
  const { copies = 1 } = options;
  if (!Number.isInteger(copies) || copies < 1 || copies > documentLimits.copies) {
    const message = `copies must be a whole number from 1 to ${documentLimits.copies}.`;
    refuse('invalid-options', '', message);
  }
}
