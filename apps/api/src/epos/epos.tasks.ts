import type { EposRequest, Translation } from '@tearbar/epos/translate';

/** The document is JSON, so that the event loop never walks through it. */
export type Translated = Omit<Translation, 'document'> & { document?: Uint8Array };

/** The translator loads the emulator, which most threads never need. */
export async function translateEpos(request: EposRequest): Promise<Translated> {
  const { translate } = await import('@tearbar/epos/translate');
  const { document, ...rest } = await translate(request);
  return { ...rest, document: document && new TextEncoder().encode(JSON.stringify(document)) };
}
