import { statusRequests } from '@tearbar/escpos';
import type { PrinterSetup, PrinterStatus } from '@tearbar/protocol';
import { messageOf, pause } from '@tearbar/runtime';
import { Link } from '../printer/link';

/** The commonest first, since a printer may print a stray character for each wrong one. */
const BAUD_RATES = [9600, 38_400, 19_200, 115_200, 57_600, 4800, 2400];
const ANSWER_MS = 1000;
/** A running agent lets go of a silent port between its tries. */
const TURN_MS = 10_000;

/** Asks a printer for its status, as the agent would. It prints nothing. */
export async function probe(setup: PrinterSetup): Promise<PrinterStatus> {
  const [{ id, status }, link] = [setup, new Link(setup)];
  try {
    await link.open();
    if (!status.realtime && status.confirmation === 'none') {
      return { id, state: 'unknown', reasons: ['status-unsupported'] };
    }
    const answers = await link.probe();
    if (link.error) throw link.error;
    if (!answers) return { id, state: 'offline', reasons: ['timed-out'] };
    return { id, state: link.stopped ? 'stopped' : 'idle', reasons: link.conditions };
  } catch (error) {
    return { id, state: 'offline', reasons: ['connecting-to-device'], message: messageOf(error) };
  } finally {
    await link.close();
  }
}

/** Another baud rate at which a serial printer answers, if there is one. */
export async function findBaud(setup: PrinterSetup, wrong: number): Promise<number | undefined> {
  const [port] = setup.connection.split('?');
  for (const baud of BAUD_RATES.filter((rate) => rate !== wrong)) {
    const link = await openInTurn({ ...setup, connection: `${port}?baud=${baud}` });
    if (!link) return undefined;
    const answers = await isUnderstood(link);
    await link.close();
    if (answers) return baud;
  }
  return undefined;
}

/** Noise can pass for one status byte, but hardly for four. */
async function isUnderstood(link: Link): Promise<boolean> {
  const { realtime } = link.setup.status;
  let answers = 0;
  void link.send(...(realtime ? [statusRequests.poll] : Array(4).fill(statusRequests.paper)));
  const wanted = realtime ? 'realtime' : 'in-turn';
  return link.next('reply', ANSWER_MS, ({ type }) => type === wanted && ++answers === 4);
}

async function openInTurn(setup: PrinterSetup): Promise<Link | undefined> {
  for (const deadline = Date.now() + TURN_MS; Date.now() < deadline; await pause(50)) {
    const link = new Link(setup);
    try {
      await link.open();
      return link;
    } catch (error) {
      if (!/in use|Cannot lock/.test(messageOf(error))) break;
    }
  }
  return undefined;
}
