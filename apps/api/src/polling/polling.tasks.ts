/** Turns a rendered job into what a printer that polls is sent. It runs in worker threads. */
import { checkpoint } from '@tearbar/checkpoint';
import { starPicture } from '@tearbar/emulator';
import {
  forCloudPrnt,
  forServerDirectPrint,
  mediaTypesOf,
  pictureHeaders,
  PNG,
  type SdpConnection,
  writeSdpJob,
} from '@tearbar/polling';
import { profileFrom } from '@tearbar/rendering/tasks';

/** Reading commands and writing digits have no checkpoints, so their time is estimated from this. */
const BYTES_PER_MS = 20_000;

interface RenderedBytes {
  bytes: Uint8Array;
  profileJson: string;
}

export interface Download {
  mediaType: string;
  body: Uint8Array;
  headers?: Record<string, string>;
}

export function writeSdpReply(
  input: RenderedBytes & { connection: SdpConnection; token: string },
): Uint8Array {
  const { bytes, profileJson, connection, token } = input;
  checkpoint(bytes.length / BYTES_PER_MS);
  const escpos = forServerDirectPrint(bytes, profileFrom(profileJson));
  return new TextEncoder().encode(writeSdpJob(connection, token, escpos));
}

export function listMediaTypes({ bytes, profileJson }: RenderedBytes): string[] {
  checkpoint(bytes.length / BYTES_PER_MS);
  return mediaTypesOf(bytes, profileFrom(profileJson));
}

/** In the best type unless another is asked for. Nothing if that one is not on offer. */
export async function writeDownload(
  input: RenderedBytes & { mediaType?: string },
): Promise<Download | undefined> {
  const offered = listMediaTypes(input);
  const mediaType = offered.find((each) => each === (input.mediaType ?? each));
  if (mediaType === undefined) return undefined;
  const profile = profileFrom(input.profileJson);
  if (mediaType !== PNG) return { mediaType, body: forCloudPrnt(input.bytes, profile) };
  const picture = await starPicture(input.bytes, profile);
  return { mediaType, body: picture.png, headers: pictureHeaders(picture) };
}
