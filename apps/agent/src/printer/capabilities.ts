/** What a printer has been found to answer, whatever its profile says. */
import type { Confirmation, Detected, PrinterSetup, PrinterStatus } from '@tearbar/protocol';
import type { JournalFile } from '../journal/journal-file';

export interface Capabilities {
  /** The kinds of `DLE EOT` that it answers. */
  polls: number[];
  /** It answers `GS r 1`. */
  paperStatus: boolean;
  /** It answers `GS ( H`. */
  processId: boolean;
  /** It is a Star, and has an ETB counter. */
  etb?: boolean;
  /** The mask for `GS a`; 0 without automatic status. */
  asb: number;
  model?: string;
  /** False if it was stopped when it was asked. It then answers nothing but polls. */
  complete: boolean;
}

export const POLL_KINDS = [1, 2, 3, 4];

export const MUTE: Capabilities = {
  polls: [],
  paperStatus: false,
  processId: false,
  asb: 0,
  complete: true,
};

export const confirmationOf = ({ etb, processId, paperStatus }: Capabilities): Confirmation =>
  etb ? 'etb' : processId ? 'process-id' : paperStatus ? 'paper-status' : 'none';

export const isMute = (capabilities: Capabilities): boolean =>
  capabilities.polls.length === 0 && confirmationOf(capabilities) === 'none';

/** What the profile promises. */
export function capabilitiesFromProfile({ status, shared, language }: PrinterSetup): Capabilities {
  const { realtime, confirmation, asb } = status;
  const polls = realtime ? POLL_KINDS : [];
  if (language === 'star') {
    // Its automatic status is on only during a ticket, so a till never gets any.
    return {
      ...MUTE,
      ...(realtime && { polls, asb, etb: confirmation === 'etb' }),
      complete: false,
    };
  }
  return {
    polls,
    paperStatus: confirmation !== 'none',
    processId: confirmation === 'process-id',
    asb: shared ? 0 : asb,
    complete: false,
  };
}

const PROOFS: Record<Confirmation, string> = {
  'process-id': 'confirms jobs by their id',
  'paper-status': 'confirms jobs by its paper status',
  etb: 'confirms jobs by its ETB counter',
  none: 'does not confirm jobs',
};

/** What the server and the doctor are told. */
export function describe(found: Capabilities, setup: PrinterSetup): Detected {
  const claimed = capabilitiesFromProfile(setup);
  const difference = (say: (capabilities: Capabilities) => string): string[] =>
    say(found) === say(claimed)
      ? []
      : [`It ${say(found)}; its profile says that it ${say(claimed)}.`];
  return {
    confirmation: confirmationOf(found),
    realtime: found.polls.length > 0,
    automaticStatus: found.asb !== 0,
    ...(found.model !== undefined && { model: found.model }),
    differences: [
      ...difference((each) => PROOFS[confirmationOf(each)]),
      ...difference(({ polls }) =>
        polls.length === 0
          ? 'answers no status poll'
          : `answers ${polls.length === POLL_KINDS.length ? 'all' : 'only some'} status polls`,
      ),
      ...difference(({ asb }) => (asb ? 'reports changes unasked' : 'reports nothing unasked')),
    ],
  };
}

interface Saved {
  setupKey: string;
  capabilities: Capabilities;
}

/** An operator who changes any of these may have put another printer there. */
export function setupKeyOf({ connection, profile, status, overridden }: PrinterSetup): string {
  const { realtime, confirmation, asb } = status;
  return JSON.stringify([connection, realtime, confirmation, asb, profile, overridden]);
}

/** Keeps what was found across restarts, so that a printer that falls silent is known to be offline. */
export class CapabilityStore {
  constructor(private readonly disk: Pick<JournalFile, 'get' | 'defer'>) {}

  get(setup: PrinterSetup): Capabilities | undefined {
    const saved = this.disk.get<Saved>(['capabilities', setup.id]);
    // A server of 0.1.0 names no profile and no overrides, and its update changes no printer.
    const matching = [setup, { ...setup, profile: undefined, overridden: undefined }].map(
      setupKeyOf,
    );
    if (!saved || matching.includes(saved.setupKey)) return saved?.capabilities;
    // A serial printer that is switched off is as silent as a mute one. Trying another profile on
    // it must not send its waiting tickets into the dead line.
    const [connection] = JSON.parse(saved.setupKey) as [string];
    const expectsAnswers = !isMute(saved.capabilities) && setup.status.confirmation !== 'none';
    return expectsAnswers && connection === setup.connection
      ? capabilitiesFromProfile(setup)
      : undefined;
  }

  /** An agent of 0.1.0 kept only each printer's last status. One that was not offline had answered. */
  adopt(printers: PrinterSetup[], lastStatuses: PrinterStatus[]): void {
    for (const setup of printers) {
      const { state, reasons = [] } = lastStatuses.find(({ id }) => id === setup.id) ?? {};
      const hadAnswered =
        state === 'idle' || (state === 'stopped' && !reasons.includes('spool-area-full'));
      const isNew = this.disk.get(['capabilities', setup.id]) === undefined;
      if (isNew && hadAnswered) this.set(setup, capabilitiesFromProfile(setup));
    }
  }

  /** It is on the disk at the latest with the start of the next ticket. */
  set(setup: PrinterSetup, capabilities: Capabilities): void {
    const saved: Saved = { setupKey: setupKeyOf(setup), capabilities };
    const key = ['capabilities', setup.id] satisfies [string, string];
    if (JSON.stringify(saved) !== JSON.stringify(this.disk.get(key))) this.disk.defer([key, saved]);
  }
}
