import { ApiError } from './http';

/** The server sends a heartbeat well within this. A pulled cable gives no other sign. */
const SILENCE_MS = 40_000;

export interface FleetEvent {
  type: string;
  at: string;
  subject: string;
  data: object;
}

interface Listener {
  opened(): void;
  heard(event: FleetEvent): void;
}

/** Reads the event stream until it ends, falls silent or is stopped. EventSource hides heartbeats. */
export async function readEvents(listener: Listener, stop: AbortSignal): Promise<void> {
  const silence = new AbortController();
  const watch = (): number => window.setTimeout(() => silence.abort(), SILENCE_MS);
  let watchdog = watch();
  try {
    const response = await fetch('/v1/events', { signal: AbortSignal.any([stop, silence.signal]) });
    if (!response.ok || !response.body) throw new ApiError(response.status, response.statusText);
    listener.opened();

    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let unfinished = '';
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      clearTimeout(watchdog);
      watchdog = watch();
      const lines = (unfinished + read.value).split('\n');
      unfinished = lines.pop() ?? '';
      for (const line of lines) {
        if (line.startsWith('data:')) listener.heard(JSON.parse(line.slice(5)) as FleetEvent);
      }
    }
  } finally {
    clearTimeout(watchdog);
  }
}
