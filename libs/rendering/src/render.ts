/** Turns a job's content into what its agent is offered. This runs in a worker thread. */
import { createHash } from 'node:crypto';
import { checkpoint } from '@tearbar/checkpoint';
import {
  compile,
  compileLogos,
  compileRaw,
  redrawForStar,
  type StoredLogo,
} from '@tearbar/compiler';
import type { Document } from '@tearbar/document';
import { parse } from '@tearbar/escpos';
import type { Job, Rendering } from '@tearbar/jobs';
import {
  actionBytes,
  actionRestarts,
  dialectOf,
  isStar,
  type PrinterAction,
  type Profile,
} from '@tearbar/profiles';
import type { Action } from './actions';
import { type Framed, framingOf } from './framing';
import { paperLengthOf } from './paper-length';
import { profileFrom } from './profile-json';
import { frameForStar } from './star-framing';
import { withoutUnprintable } from './unprintable-blocks';

/** The `ESC @` that a compiled document starts with. */
const RESET_LENGTH = 2;
/** Parsing JSON or ESC/POS has no checkpoints, so its time is estimated from this. */
const READ_BYTES_PER_MS = 5000;

/** Everything but the content that decides a job's bytes. */
export interface RenderOptions {
  profileJson: string;
  copies: number;
  marks: string[];
  /** What the printer forgets at every reset, so that every ticket has to repeat it. */
  settings: PrinterAction[];
  storedLogos?: StoredLogo[];
  /** The files of the assets that were asked for. One that does not exist has none. */
  assets: Map<string, Uint8Array | undefined>;
}

export interface RenderRequest extends RenderOptions {
  kind: Job['kind'];
  content: Uint8Array;
  /** The fingerprint of a rendering that the job already has. */
  known?: string;
  /** Leaves out a picture or code that cannot be printed, with a warning, and does not fail. */
  bestEffort?: boolean;
}

/** A thread has no database, so it names the assets that it lacks and is then called again. */
export interface AssetsNeeded {
  assetsNeeded: string[];
}

export type RenderResult = Omit<Rendering, 'renderedFor'> & { fingerprint: string };

type Output = Pick<Rendering, 'bytes' | 'warnings' | 'storedLogos'> & Framed;

export async function renderJob(
  request: RenderRequest,
): Promise<RenderResult | AssetsNeeded | 'unchanged'> {
  const { kind, content, known } = request;
  checkpoint(content.length / READ_BYTES_PER_MS);
  const profile = profileFrom(request.profileJson);
  const source: unknown = kind === 'raw' ? content : JSON.parse(new TextDecoder().decode(content));
  const assets = kind === 'raw' ? [] : assetsOf(source as Document | Action);
  if (assets.some((id) => !request.assets.has(id))) return { assetsNeeded: assets };
  const fingerprint = fingerprintOf(request, assets);
  if (fingerprint === known) return 'unchanged';

  const { afterReset, restarts, ...output } = await outputOf(kind, source, profile, request);
  checkpoint(output.bytes.length / READ_BYTES_PER_MS);
  if (isStar(profile)) return { fingerprint, ...frameForStar(output.bytes, profile), ...output };
  const commands = parse(output.bytes, dialectOf(profile));
  const logos = kind === 'document' ? request.storedLogos : [];
  return {
    fingerprint,
    framing: framingOf(output.bytes, commands, profile, { afterReset, restarts, logos }),
    paperLength: paperLengthOf(commands, profile, logos),
    ...output,
  };
}

function assetsOf(source: Document | Action): string[] {
  const users = 'blocks' in source ? source.blocks : 'logos' in source ? source.logos : [];
  return [...new Set(users.flatMap((user) => ('asset' in user && user.asset) || []))];
}

function fingerprintOf(options: RenderOptions, assetIds: string[]): string {
  const { profileJson, copies, marks, settings, storedLogos, assets } = options;
  const hash = createHash('sha256').update(profileJson);
  hash.update(JSON.stringify([copies, marks, settings, storedLogos]));
  for (const id of assetIds) hash.update(id).update(assets.get(id) ?? '');
  return hash.digest('base64url');
}

async function outputOf(
  kind: Job['kind'],
  source: unknown,
  profile: Profile,
  { copies, marks, settings, storedLogos, assets: files, bestEffort }: RenderRequest,
): Promise<Output> {
  const assets = async (id: string): Promise<Uint8Array | undefined> => files.get(id);
  const options = { profile, copies, marks, drawer: marks.length === 0, assets, storedLogos };
  if (kind === 'raw') return compileRaw(source as Uint8Array, options);
  if (kind === 'action') {
    const action = source as Action;
    if (action.type === 'store-logos') {
      const stored = await compileLogos(action.logos, options);
      return { ...stored, restarts: profile.storedLogos?.restarts };
    }
    const escpos = actionBytes(action, profile);
    const bytes = isStar(profile) ? await redrawForStar(escpos, profile) : escpos;
    return { bytes, warnings: [], restarts: actionRestarts(action, profile) };
  }

  const { bytes, warnings } = await compile(source, options).catch(async (error: unknown) => {
    const rest = bestEffort && withoutUnprintable(source as Document, error);
    if (!rest) throw error;
    const compiled = await compile(rest, options);
    const message = `A picture or code was left out. ${(error as Error).message}`;
    return { ...compiled, warnings: [...compiled.warnings, { code: 'block-left-out', message }] };
  });
  const withSettings = (): Buffer =>
    Buffer.concat([
      bytes.subarray(0, RESET_LENGTH),
      ...settings.map((action) => actionBytes(action, profile)),
      bytes.subarray(RESET_LENGTH),
    ]);
  return {
    bytes: settings.length > 0 && !isStar(profile) ? withSettings() : bytes,
    warnings,
    // Ahead of the settings, which the agent's own choice of paper sensors would otherwise undo.
    afterReset: RESET_LENGTH,
  };
}
