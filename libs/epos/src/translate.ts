/** Turns an ePOS-Print request into a document. This is long work, for a worker thread. */
import type { Document } from '@tearbar/document';
import type { Profile } from '@tearbar/profiles';
import { elementsOf } from './elements';
import { type EposParameters, readEnvelope } from './envelope';
import { EposError } from './error';
import { Layout, logoAsset } from './layout';

const MOST_WARNINGS = 20;
const LONGEST_WARNING = 300;
const MOST_LOGOS = 16;

export interface EposRequest {
  body: Uint8Array;
  charset?: string;
  profile: Profile;
  /** The files of those assets that exist, once a translation has asked for `logosNeeded`. */
  logos?: Map<string, Uint8Array>;
}

export interface Translation {
  parameters: EposParameters;
  /** The request is empty, and so asks for the printer's status or a job's result. */
  isQuestion?: boolean;
  /** Absent if there is nothing to print. */
  document?: Document;
  /** What was left out, or may not come out right. */
  warnings: string[];
  /** The request was not translated: call again with these assets. */
  logosNeeded?: string[];
  refusal?: Pick<EposError, 'code' | 'message'>;
}

export async function translate({
  body,
  charset,
  profile,
  logos,
}: EposRequest): Promise<Translation> {
  const warnings = new Set<string>();
  const warn = (message: string): void => {
    if (warnings.size >= MOST_WARNINGS) return;
    warnings.add(message.slice(0, LONGEST_WARNING).replace(/[^ -~]/g, '?'));
  };
  let parameters: EposParameters = {};
  try {
    const envelope = readEnvelope(body, charset);
    parameters = envelope.parameters;
    if (envelope.print.children.length === 0) return { parameters, warnings: [], isQuestion: true };
    const elements = elementsOf(envelope.print, warn);
    const assets = new Set(
      elements.flatMap((each) => (each.name === 'logo' ? logoAsset(each) : [])),
    );
    if (assets.size > MOST_LOGOS)
      throw new EposError('RequestEntityTooLarge', `It has over ${MOST_LOGOS} different logos.`);
    if (assets.size > 0 && !logos) return { parameters, warnings: [], logosNeeded: [...assets] };

    const document = await new Layout(elements, profile, logos ?? new Map(), warn).document();
    return { parameters, warnings: [...warnings], ...(document.blocks.length > 0 && { document }) };
  } catch (error) {
    const { code, message } = error as Error & { code?: string };
    if (error instanceof EposError)
      return { parameters, warnings: [], refusal: { code: error.code, message } };
    if (code !== 'picture-too-large' && code !== 'image-too-large') throw error;
    return { parameters, warnings: [], refusal: { code: 'RequestEntityTooLarge', message } };
  }
}
