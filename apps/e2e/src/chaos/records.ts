/** What a run leaves for the judge. Times are in milliseconds since 1970. */
import type { NumberedJob } from './tickets';

/** Bytes that are dropped within this time count as one loss. */
export const ONE_LOSS_MS = 500;

export interface Span {
  from: number;
  to: number;
}

export interface JobRecord extends NumberedJob {
  /** Tearbar's last word on it. */
  state: string;
  reasons?: string[];
  raw?: boolean;
  moved?: boolean;
  /** Each time that it was seen or said to be printing, and where. */
  printing: (Span & { printer: string })[];
  acceptedAt: number;
  endedAt: number;
}

export interface Paper {
  printer: string;
  text: string;
  /** When each row of `text` came out. */
  times: number[];
  /** When it could not take what it was sent. */
  drops: { at: number; bytes: number }[];
  drawerPulses: number;
  cuts: boolean;
  /** It answers no request at all. */
  mute: boolean;
  /** Its bytes go over a serial line, which has no connection that an outage would break. */
  serial: boolean;
  /** Its text comes as rows of dots, so it can stop in the middle of a line. */
  drawn: boolean;
}

export interface FaultRecord extends Span {
  name: string;
  /** The printer that it happened to, if it was one. */
  printer?: string;
  /** The printers whose ticket in progress it can break. */
  breaks: string[];
  /** Those on which it can break a raw job only. */
  breaksRaw?: string[];
  /** The printers whose agent it cuts off from the server. */
  isolates: string[];
}
