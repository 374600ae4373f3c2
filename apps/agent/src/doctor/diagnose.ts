/** Turns what is known of a printer into words for the person in front of it. Pure. */
import type { Attached } from '@tearbar/ports';
import type { Confirmation, Connection, Device, PrinterStatus } from '@tearbar/protocol';
import { TAKES_NO_DATA } from '../printer/printer-status';
import { type Advice, systemAdvice } from './advice';
import { fail, type Finding, ok, warn } from './finding';
import type { PortUser } from './port-users';

export interface Evidence {
  connection: Connection;
  status: PrinterStatus;
  /** Its profile is that of a Star. */
  isStar?: boolean;
  /** The user that the agent runs as. */
  user: string;
  device?: Attached;
  /** Plugged in, and used by no printer. */
  spare: Device[];
  /** Another baud rate at which it answers. */
  answersAt?: number;
  /** That for the box's own system, unless given. */
  advice?: Advice;
}

const SHARE =
  'If a till prints on it too, set this printer to "shared", and have the till hang up after each receipt.';

const REPLACED = 'If another printer has taken its place, choose the profile of that one.';

const EMULATION =
  'If it is set to emulate ESC/POS, set it back to its Star mode, or choose an ESC/POS profile.';

const CONDITIONS: Record<string, string> = {
  'media-empty': 'Put in a new roll.',
  'cover-open': 'Close the cover.',
  'spool-area-full': "Make room on this box's disk.",
  'cutter-error': 'Open the cover, clear the jam, and shut it.',
  paused: 'Resume it in the dashboard.',
};

export function portInUse({ name, pid }: PortUser): Finding {
  const advice = /getty|login/.test(name)
    ? 'That is a login console. Turn it off for this port (on a Raspberry Pi, in raspi-config).'
    : "Close that program, or have it print through Tearbar. Two programs cannot share a printer's cable.";
  return fail(`Its port is held by ${name} (process ${pid}).`, advice);
}

export function diagnose(evidence: Evidence): Finding {
  const { state, reasons, message = '' } = evidence.status;
  if (message === TAKES_NO_DATA) {
    return fail('It takes no data.', 'Check its paper and its cover, or switch it off and on.');
  }
  if (reasons.includes('timed-out')) return silent(evidence);
  if (state === 'offline') {
    return fail(`It cannot be opened: ${message}.`, adviceOnOpening(message, evidence));
  }
  if (state === 'stopped') {
    // No command ends a Star's cutter error.
    const curable = reasons.filter((reason) => !evidence.isStar || reason !== 'cutter-error');
    const steps = curable.flatMap((reason) => CONDITIONS[reason] ?? []).join(' ');
    const advice = steps || 'Open it, clear any jam, and switch it off and on.';
    return fail(`It is stopped: ${reasons.join(', ')}.`, advice);
  }
  if (reasons.includes('media-low')) return warn('Its paper is low.', 'Have a new roll at hand.');
  if (reasons.includes('status-unsupported')) return mute(evidence);
  if (state === 'unknown') return warn('It has not answered yet.', 'Run this again in a moment.');
  return ready(evidence.status);
}

const PROOFS: Record<Confirmation, string> = {
  'process-id': 'It confirms each job by its id.',
  'paper-status': 'It confirms each job by its paper status.',
  etb: "It confirms each job by Star's ETB counter.",
  none: 'It cannot confirm, so its jobs end as "sent".',
};

function ready({ detected, drawer }: PrinterStatus): Finding {
  if (!detected) return ok('It answers, and is ready.');
  const { confirmation, model, movedTo, differences } = detected;
  const says = [
    'It answers, and is ready.',
    PROOFS[confirmation],
    model && `It calls itself ${model}.`,
    drawer && `Its drawer is ${drawer}.`,
    movedTo && `It is now at ${movedTo}.`,
  ]
    .filter(Boolean)
    .join(' ');
  if (differences.length === 0) return ok(says);
  return warn(
    says,
    `${differences.join(' ')} It prints all the same. If tickets look wrong, choose another profile.`,
  );
}

function mute(evidence: Evidence): Finding {
  const { connection, status, answersAt } = evidence;
  if (answersAt !== undefined) return silent(evidence);
  const says = 'It has never answered, so its jobs end as "sent".';
  if (!status.detected?.differences.length) return ok(`${says} Its profile expects that.`);
  const otherwise =
    connection.kind === 'serial' ? silent(evidence).advice : 'Check its connection.';
  return warn(
    `${says} Its profile says that it answers.`,
    `Print a test page. If that comes out, the printer reports no status, and all is well. If not: ${otherwise}${evidence.isStar ? ` ${EMULATION}` : ''}`,
  );
}

function silent({ connection, answersAt }: Evidence): Finding {
  if (connection.kind === 'tcp') {
    return fail(
      'It used to answer, and now only takes the connection. A till may be holding it.',
      `${SHARE} ${REPLACED}`,
    );
  }
  if (connection.kind !== 'serial') {
    return fail('It does not answer.', `Switch it off and on. ${REPLACED}`);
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

function adviceOnOpening(message: string, evidence: Evidence): string {
  const { connection, device, spare, user, isStar, advice = systemAdvice } = evidence;
  if (connection.kind === 'tcp') {
    if (isStar && /ECONNRESET|ECONNABORTED|EPIPE/.test(message)) {
      return `A Star's network card resets a second connection, so another program holds it. ${SHARE}`;
    }
    if (/ECONNREFUSED|ECONNRESET|ECONNABORTED|closed the connection/.test(message)) {
      return `Check the port, which is usually 9100. ${SHARE}`;
    }
    if (/EACCES|EPERM/.test(message)) return 'A firewall on this box blocks it. Let the agent out.';
    if (/taken the address/.test(message)) {
      return 'Search the network from the dashboard, so that the agent may look for it there, or give it a fixed address.';
    }
    return 'Check its power and network cable. Hold FEED while switching it on to print its address.';
  }
  const others = spare.map(({ connection, model }) => connection + (model ? ` (${model})` : ''));
  const choice = others.length > 0 ? ` Plugged in and unused: ${others.join(', ')}` : '';
  if (/\bWindows\b/.test(message)) return advice.otherSystem + choice;
  if (/EACCES|permission denied/i.test(message)) {
    const group = connection.kind === 'serial' ? 'dialout' : 'lp';
    return `User ${user} has no permission on the device. Run "sudo tearbar-agent install" and plug it in again, or: sudo usermod -aG ${group} ${user}`;
  }
  if (/in use|busy|Cannot lock/i.test(message)) {
    if (connection.kind !== 'usb' || !device?.driver || device.driver === 'usbfs') {
      return advice.portInUse;
    }
    const instead = device.file ? `Use the connection device://${device.file}, or free` : 'Free';
    return `The kernel driver ${device.driver} holds it. ${instead} it with: sudo modprobe -r ${device.driver}`;
  }
  if (/getString/.test(message) && device?.file)
    return `Use the connection device://${device.file}`;
  return advice.portMissing + choice;
}
