import { starRequests } from '@tearbar/star';
import { type Capabilities, capabilitiesFromProfile, isMute, MUTE } from '../capabilities';
import { ANSWER_MS, type PrinterConnection, SILENCE_MS } from '../printer-connection';

/** Finds out whether a Star answers. Undefined if the connection ends, or if it has fallen silent. */
export async function detectStar(
  connection: PrinterConnection,
  before: Capabilities | undefined,
): Promise<Capabilities | undefined> {
  const claimed = capabilitiesFromProfile(connection.setup);
  if (claimed.polls.length === 0) return MUTE;
  const hasAnswered = before !== undefined && !isMute(before);
  // Star says not to poll while this is on, as an interrupted ticket may have left it.
  connection.request(starRequests.automaticStatus(false));
  const answers = await connection.answersPoll(hasAnswered ? SILENCE_MS : ANSWER_MS);
  if (!answers) return hasAnswered || connection.error ? undefined : MUTE;
  connection.poller.kinds = claimed.polls;
  return { ...claimed, etb: claimed.etb && connection.counter !== undefined, complete: true };
}
