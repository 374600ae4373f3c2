import { statusRequests } from '@tearbar/escpos';
import type { PrinterSetup, PrinterStatus } from '@tearbar/protocol';
import { messageOf, pause } from '@tearbar/runtime';
import { type Capabilities, POLL_KINDS } from '../printer/capabilities';
import { connectionTo } from '../printer/connect';
import { HealthCheck } from '../printer/health-check';
import type { PrinterConnection } from '../printer/printer-connection';
import { drawerOf, SilenceError, statusOf } from '../printer/printer-status';

/** The commonest first, since a printer may print a stray character for each wrong one. */
const BAUD_RATES = [9600, 38_400, 19_200, 115_200, 57_600, 4800, 2400];
const ANSWER_MS = 1000;
/** A running agent lets go of a silent port between its tries. */
const TURN_MS = 20_000;

/** Asks a printer what it answers and how it is, as the agent would. It prints nothing. */
export async function probe(
  setup: PrinterSetup,
  known: Capabilities | undefined,
): Promise<PrinterStatus> {
  const connection = connectionTo(setup);
  const check = new HealthCheck(known);
  try {
    await connection.open();
    const isThere = await check.run(connection, {});
    if (connection.error) throw connection.error;
    const health = isThere ? connection.conditions : new SilenceError(connection);
    return statusOf(setup, { health, capabilities: check.found, drawer: drawerOf(connection) });
  } catch (error) {
    return statusOf(setup, { health: new Error(messageOf(error)) });
  } finally {
    await connection.close();
  }
}

/** Another baud rate at which a serial printer answers, if there is one. */
export async function findBaud(setup: PrinterSetup, wrong: number): Promise<number | undefined> {
  const [port, query] = setup.connection.split('?');
  const parity = new URLSearchParams(query).get('parity') ?? 'none';
  for (const baud of BAUD_RATES.filter((rate) => rate !== wrong)) {
    const connection = await openInTurn({
      ...setup,
      connection: `${port}?baud=${baud}&parity=${parity}`,
    });
    if (!connection) return undefined;
    const answers = await isUnderstood(connection);
    await connection.close();
    if (answers) return baud;
  }
  return undefined;
}

/** Noise can pass for one status byte, but hardly for four. */
async function isUnderstood(connection: PrinterConnection): Promise<boolean> {
  if (connection.setup.language === 'star') return connection.answersPoll(ANSWER_MS);
  const { realtime } = connection.setup.status;
  let answers = 0;
  connection.request(
    ...POLL_KINDS.map((kind) => (realtime ? statusRequests.poll([kind]) : statusRequests.paper)),
  );
  const wanted = realtime ? 'realtime' : 'in-turn';
  return connection.next(
    'reply',
    ANSWER_MS,
    ({ type }) => type === wanted && ++answers === POLL_KINDS.length,
  );
}

async function openInTurn(setup: PrinterSetup): Promise<PrinterConnection | undefined> {
  for (const deadline = Date.now() + TURN_MS; Date.now() < deadline; await pause(50)) {
    const connection = connectionTo(setup);
    try {
      await connection.open();
      return connection;
    } catch (error) {
      if (!/in use|Cannot lock/.test(messageOf(error))) break;
    }
  }
  return undefined;
}
