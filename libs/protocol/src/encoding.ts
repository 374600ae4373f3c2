/**
 * Messages as MQTT payloads. A payload is JSON, but for a `piece`, which base64 would make a third
 * longer. That is a zero byte, its other fields as JSON, a line feed, and its bytes as they are.
 */
import type { z } from 'zod';
import { type DownMessage, downMessage, type UpMessage, upMessage } from './messages';

const [HAS_BYTES, LINE_FEED] = [0x00, 0x0a];
const decoder = new TextDecoder();

/** A message, or why the payload is none. The fault never quotes the payload. */
export type Read<M> = { message: M } | { fault: string };

export const readUp = (payload: Uint8Array): Read<UpMessage> => read(upMessage, payload);
export const readDown = (payload: Uint8Array): Read<DownMessage> => read(downMessage, payload);

export function writeDown(message: DownMessage): string | Buffer {
  if (message.type !== 'piece') return JSON.stringify(message);
  const { bytes, ...fields } = message;
  return Buffer.concat([Buffer.from(`\0${JSON.stringify(fields)}\n`), bytes]);
}

function parse(payload: Uint8Array): unknown {
  if (payload[0] !== HAS_BYTES) return JSON.parse(decoder.decode(payload));
  const end = payload.indexOf(LINE_FEED);
  const fields = JSON.parse(decoder.decode(payload.subarray(1, Math.max(1, end)))) as object;
  return { ...fields, bytes: payload.subarray(end + 1) };
}

function read<M>(schema: z.ZodType<M>, payload: Uint8Array): Read<M> {
  let json: unknown;
  try {
    json = parse(payload);
  } catch {
    return { fault: 'it is not JSON' };
  }
  const { data, error } = schema.safeParse(json);
  if (!error) return { message: data };
  const field = String(error.issues[0]?.path[0] ?? 'type');
  if (field === 'type') return { fault: 'its type is unknown, and may be of a newer version' };
  return { fault: `its field "${field}" is invalid` };
}
