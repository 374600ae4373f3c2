import type { Profile } from '@tearbar/profiles';

/** What a person can do to a printer, and its sensors see. */
export interface Hardware {
  paper: 'ok' | 'low' | 'out';
  coverOpen: boolean;
  cutterJammed: boolean;
  drawerOpen: boolean;
}

/** What a printer knows of itself. */
export interface Sensors extends Hardware {
  /** A paper sensor has stopped printing. */
  paperStop: boolean;
  offline: boolean;
}

/** The bits of `ESC c 4` for the near-end sensor, unless the model has one of them for the end. */
const STOP_NEAR_END = 0b11;

/** `stopSensors` is the mask of the last `ESC c 4`. */
export function sensorsOf(hardware: Hardware, stopSensors: number, profile: Profile): Sensors {
  const { paper, coverOpen, cutterJammed, drawerOpen } = hardware;
  const endBits = profile.status.stopAtPaperEnd;
  const stopsAtEnd = endBits === null || (stopSensors & endBits) !== 0;
  const stopsNearEnd = (stopSensors & STOP_NEAR_END & ~(endBits ?? 0)) !== 0;
  const paperStop = (paper === 'out' && stopsAtEnd) || (paper !== 'ok' && stopsNearEnd);
  const offline = paperStop || coverOpen || cutterJammed;
  return { paper, coverOpen, cutterJammed, drawerOpen, paperStop, offline };
}
