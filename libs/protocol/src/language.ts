/**
 * An agent drops the fields that it does not know, and would then talk ESC/POS to a Star. So a
 * printer's status language travels as a part of its connection, as in `star+tcp://192.168.1.50`.
 * An agent that lacks the language cannot read that connection, and never opens it.
 */
import type { PrinterSetup, PrinterStatus, Setup } from './messages';

const STAR = 'star+';
/** How every released agent begins its complaint about a kind of connection that it does not know. */
const UNKNOWN_KIND = 'A connection looks like ';

/** A printer as the server sends it, and as the agent keeps it on disk. */
export const printerSetupToSend = (printer: PrinterSetup): PrinterSetup =>
  printer.language === 'star' ? { ...printer, connection: STAR + printer.connection } : printer;

/** The printers as the agent uses them. */
export function setupFrom(sent: Setup): Setup {
  const printers = sent.printers.map((printer): PrinterSetup =>
    printer.connection.startsWith(STAR)
      ? { ...printer, language: 'star', connection: printer.connection.slice(STAR.length) }
      : printer,
  );
  return { ...sent, printers };
}

/** The server checks every connection, so an agent that cannot read one is older than it. */
export function explainOldAgent(status: PrinterStatus): PrinterStatus {
  if (!status.message?.startsWith(UNKNOWN_KIND)) return status;
  return {
    ...status,
    reasons: status.reasons.map((each) =>
      each === 'connecting-to-device' ? 'agent-too-old' : each,
    ),
    message: "Its agent is too old for Star's commands, and sends it nothing. Update the agent.",
  };
}
