import { spawnSync } from 'node:child_process';
import { realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { type PrinterSetup, type Setup, setupFrom } from '@tearbar/protocol';
import { isWindows, lockFolder, version } from '@tearbar/runtime';
import { connectionOf } from '../discovery/devices';
import { Locator } from '../discovery/locator';
import type { EnrolmentFlags, Identity } from '../enrolment';
import { type Health, readHealth } from '../health';
import type { JournalFile } from '../journal/journal-file';
import { JournalSnapshot } from '../journal/snapshot';
import { CapabilityStore, capabilitiesFromProfile, isMute } from '../printer/capabilities';
import { statusOf, TAKES_NO_DATA } from '../printer/printer-status';
import { systemAdvice } from './advice';
import { diagnose, portInUse } from './diagnose';
import { checkDisk, checkJournal } from './disk';
import { fail, type Finding, ok, warn } from './finding';
import { type PortUser, listPortUsers } from './port-users';
import { findBaud, probe } from './probe';
import { checkBroker, checkServer } from './server';
import { checkSleep } from './sleep';

type ReportFinding = (subject: string, finding: Finding) => void;

interface Context {
  printers: PrinterSetup[];
  locator: Locator;
  capabilities: CapabilityStore;
  portUsers: PortUser[];
  user: string;
  /** Of the agent, if it is running. */
  health: Health | undefined;
}

interface Examined extends Pick<Context, 'health' | 'portUsers'> {
  data: string;
  disk: Pick<JournalSnapshot, 'get' | 'list' | 'defer' | 'damage'>;
  /** Of the agent's user. */
  uid: number;
  isRunning: boolean;
}

/** Checks everything between the server and the paper. Returns whether nothing failed. */
export async function doctor(data: string, given: EnrolmentFlags): Promise<boolean> {
  let healthy = true;
  const report: ReportFinding = (subject, { verdict, says, advice }) => {
    healthy &&= verdict !== 'fail';
    console.log(`${verdict.toUpperCase().padEnd(6)}${subject}: ${says}`);
    if (advice) console.log(`      ${advice}`);
  };

  const { uid, gid } = await stat(join(data, 'journal.mdb'))
    .catch(() => stat(join(data, 'login.json')))
    .catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'EACCES' || error.code === 'EPERM') {
        throw new Error(`You may not read ${data}. ${systemAdvice.elevate}`);
      }
      throw new Error(`No agent has run in ${data}. Name its folder with --data.`);
    });
  const portUsers = isWindows ? [] : await listPortUsers();
  if (process.getuid?.() === 0 && uid !== 0) become(uid, gid);

  const unlock = await lockFolder(data).catch(() => undefined);
  try {
    const disk = await JournalSnapshot.of(data, { inUse: !unlock });
    const health = unlock ? undefined : readHealth(disk);
    await examine({ data, disk, health, portUsers, uid, isRunning: !unlock }, given, report);
    return healthy;
  } finally {
    unlock?.();
  }
}

/** The same checks, made by the running agent for its server. */
export async function examineFromInside(
  live: JournalFile,
  identity: Identity,
): Promise<(Finding & { subject: string })[]> {
  const findings: (Finding & { subject: string })[] = [];
  const disk = {
    get: live.get.bind(live),
    list: live.list.bind(live),
    defer: () => undefined,
    damage: live.damage,
  };
  const portUsers = isWindows ? [] : await listPortUsers();
  const [health, uid] = [readHealth(live), process.getuid?.() ?? 0];
  await examine(
    { data: live.folder, disk, health, portUsers, uid, isRunning: true },
    identity,
    (subject, finding) => findings.push({ subject, ...finding }),
  );
  return findings;
}

async function examine(
  { data, disk, health, portUsers, uid, isRunning }: Examined,
  given: EnrolmentFlags,
  report: ReportFinding,
): Promise<void> {
  const { start } = systemAdvice;
  report(
    'Agent',
    isRunning
      ? ok(`It is running (${health?.version ?? version}).`)
      : fail('It is not running.', start),
  );
  await checkUplink(disk.get<Identity>(['identity']), given, health, report);
  report('Disk', await checkDisk(data));
  report('Journal', checkJournal(disk));
  const sleep = isWindows && (await checkSleep());
  if (sleep) report('Sleep', sleep);

  const { printers } = setupFrom(disk.get<Setup>(['setup']) ?? { revision: 0, printers: [] });
  const locator = new Locator(disk, () => printers);
  await locator.devices.scan();
  if (printers.length === 0 && !disk.damage)
    report('Printers', warn('It has none.', 'Add them in the dashboard.'));
  const capabilities = new CapabilityStore(disk);
  const context = {
    printers,
    locator,
    capabilities,
    portUsers,
    health,
    user: (!isWindows && idOf(uid, '-un')) || String(uid),
  };
  // A device takes one connection at a time, so printers that share one are asked in turn.
  const turns = new Map<string, Promise<unknown>>();
  const findings = await Promise.all(
    printers.map((printer) => {
      const { address } = locator.locate(printer);
      const finding = Promise.resolve(turns.get(address)).then(() =>
        checkPrinter(printer, context),
      );
      turns.set(address, finding);
      return finding;
    }),
  );
  findings.forEach((finding, i) => report(`Printer ${printers[i]?.id}`, finding));
}

/** Root may open any device. What matters is whether the agent's own user may. */
function become(uid: number, gid: number): void {
  process.setgroups?.(idOf(uid, '-G')?.split(' ').map(Number) ?? [gid]);
  process.setgid?.(gid);
  process.setuid?.(uid);
}

/** Undefined for a user with no account, as in a container. */
const idOf = (uid: number, what: string): string | undefined =>
  spawnSync('id', [what, String(uid)], { encoding: 'utf8' }).stdout?.trim() || undefined;

async function checkUplink(
  known: Identity | undefined,
  given: EnrolmentFlags,
  health: Health | undefined,
  report: ReportFinding,
): Promise<void> {
  const [address, ca] = [given.server ?? known?.server, given.ca ?? known?.ca];
  if (address) {
    const { server, clock } = await checkServer({ server: address, ca });
    report('Server', server);
    report('Clock', clock);
  }
  if (!known || !address) {
    const advice = "Run the command that the dashboard shows with the agent's token.";
    return report('Broker', fail('This agent is not enrolled.', advice));
  }
  if (health?.connected)
    return report('Broker', ok(`The agent is connected to ${known.mqtt.url}.`));
  const broker = await checkBroker({ ...known, server: address, ca });
  if (!health || broker.verdict !== 'ok') return report('Broker', broker);
  const advice = "If this lasts, the server's tracker is down, or a copy of this box is running.";
  report('Broker', fail(`${broker.says} But the server has not greeted the agent.`, advice));
}

async function checkPrinter(written: PrinterSetup, context: Context): Promise<Finding> {
  const { printers, locator, portUsers, health, user } = context;
  const { devices } = locator;
  const { connection: located, absent } = locator.locate(written);
  const printer = { ...written, connection: located };
  const connection = connectionOf(printer.connection);
  if (!connection) {
    return fail(`This agent does not know ${printer.connection}.`, 'Update the agent.');
  }
  const device = devices.deviceAt(printer.connection);
  const path = 'path' in connection ? connection.path : device?.file;
  const file = path?.startsWith('/') && (await realpath(path).catch(() => undefined));
  const portUser = portUsers.find((each) => each.file === file && each.pid !== health?.pid);
  if (portUser && !absent) return portInUse(portUser);

  const status = health
    ? (health.printers.find(({ id }) => id === printer.id) ?? {
        id: printer.id,
        state: 'unknown' as const,
        reasons: [],
      })
    : absent
      ? statusOf(printer, { health: new Error(absent) })
      : await probe(printer, context.capabilities.get(written));
  const shouldAnswer =
    status.reasons.includes('status-unsupported') && !isMute(capabilitiesFromProfile(printer));
  const isSilentSerial =
    connection.kind === 'serial' &&
    status.message !== TAKES_NO_DATA &&
    (shouldAnswer || status.reasons.includes('timed-out'));
  return diagnose({
    isStar: printer.language === 'star',
    connection,
    status,
    user,
    device,
    spare: devices.report(printers).filter((each) => !each.printer),
    answersAt: isSilentSerial ? await findBaud(printer, connection.baud) : undefined,
  });
}
