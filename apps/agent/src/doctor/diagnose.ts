/** Turns what is known of a printer into words for the person in front of it. Pure. */
import type { Attached } from '@tearbar/ports';
import type { Connection, Device, PrinterStatus } from '@tearbar/protocol';
import { fail, type Finding, ok, warn } from './finding';
import type { Holder } from './holders';

export interface Evidence {
  connection: Connection;
  status: PrinterStatus;
  /** The user that the agent runs as. */
  user: string;
  device?: Attached;
  /** Plugged in, and used by no printer. */
  spare: Device[];
  /** Another baud rate at which it answers. */
  answersAt?: number;
}

const SHARE =
  'If a till prints on it too, set this printer to "shared", and have the till hang up after each receipt.';

const CONDITIONS: Record<string, string> = {
  'media-empty': 'Put in a new roll.',
  'cover-open': 'Close the cover.',
  'spool-area-full': "Make room on this box's disk.",
  paused: 'Resume it in the dashboard.',
};

export function held({ name, pid }: Holder): Finding {
  const advice = /getty|login/.test(name)
    ? 'That is a login console. Turn it off for this port (on a Raspberry Pi, in raspi-config).'
    : "Close that program, or have it print through Tearbar. Two programs cannot share a printer's cable.";
  return fail(`Its port is held by ${name} (process ${pid}).`, advice);
}

export function diagnose(evidence: Evidence): Finding {
  const { state, reasons, message = '' } = evidence.status;
  if (reasons.includes('timed-out')) return silent(evidence);
  if (state === 'offline') {
    return fail(`It cannot be opened: ${message}.`, adviceOnOpening(message, evidence));
  }
  if (state === 'stopped') {
    const steps = reasons.flatMap((reason) => CONDITIONS[reason] ?? []).join(' ');
    const advice = steps || 'Open it, clear any jam, and switch it off and on.';
    return fail(`It is stopped: ${reasons.join(', ')}.`, advice);
  }
  if (reasons.includes('media-low')) return warn('Its paper is low.', 'Have a new roll at hand.');
  if (reasons.includes('status-unsupported')) return ok('It opens. This model reports no status.');
  if (state === 'unknown') return warn('It has not answered yet.', 'Run this again in a moment.');
  return ok('It answers, and is ready.');
}

function silent({ connection, answersAt }: Evidence): Finding {
  if (connection.kind === 'tcp') {
    return fail('It takes the connection but does not answer. A till may be holding it.', SHARE);
  }
  if (connection.kind !== 'serial') {
    return fail(
      'It does not answer.',
      'Switch it off and on, and check its model in the dashboard.',
    );
  }
  if (answersAt !== undefined) {
    return fail(
      `The baud rate is wrong: it answers at ${answersAt}, and not at ${connection.baud}.`,
      `Put baud=${answersAt} in its connection, in the dashboard.`,
    );
  }
  return fail(
    `It does not answer at ${connection.baud} baud, nor at the other usual rates.`,
    'Check that it is on, and that the cable is a null-modem one. Hold FEED while switching it on to print its baud rate.',
  );
}

function adviceOnOpening(message: string, { connection, device, spare, user }: Evidence): string {
  if (connection.kind === 'tcp') {
    if (/ECONNREFUSED|ECONNRESET|closed the connection/.test(message)) {
      return `Check the port, which is usually 9100. ${SHARE}`;
    }
    return 'Check its power and network cable. Hold FEED while switching it on to print its address.';
  }
  if (/EACCES|permission denied/i.test(message)) {
    const group = connection.kind === 'serial' ? 'dialout' : 'lp';
    return `User ${user} has no permission on the device. Run "sudo tearbar-agent install" and plug it in again, or: sudo usermod -aG ${group} ${user}`;
  }
  if (/in use|busy|Cannot lock/i.test(message)) {
    if (connection.kind !== 'usb' || !device?.driver || device.driver === 'usbfs') {
      return "Another program holds it, such as a till. Close that, and check that no two of this agent's printers have the same connection.";
    }
    const instead = device.file ? `Use the connection device://${device.file}, or free` : 'Free';
    return `The kernel driver ${device.driver} holds it. ${instead} it with: sudo modprobe -r ${device.driver}`;
  }
  if (/getString/.test(message) && device?.file)
    return `Use the connection device://${device.file}`;
  const others = spare.map(({ connection, model }) => connection + (model ? ` (${model})` : ''));
  const choice = others.length > 0 ? ` Plugged in and unused: ${others.join(', ')}` : '';
  return `Check that it is plugged in and switched on.${choice}`;
}
