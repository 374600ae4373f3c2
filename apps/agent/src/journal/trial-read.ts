/** Reads a journal in a process of its own, because LMDB may crash or spin on a damaged one. */
import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { isWindows } from '@tearbar/runtime';

const TIMEOUT_MS = 60_000;
/** These come from outside, as when the box shuts down or runs out of memory. */
const STOPPED: unknown[] = isWindows
  ? // Exit codes: ended by Task Manager, by Stop-Process, by Ctrl-C, and by a shutdown.
    [1, 0xffff_ffff, 0xc000_013a, 0x4001_0004]
  : ['SIGINT', 'SIGTERM', 'SIGKILL', 'SIGHUP'];
const { EAGAIN, EACCES, EPERM, EROFS, ENOSPC, EFBIG, ENOMEM, EMFILE, ENFILE } = constants.errno;
/** On Windows, LMDB gives the system's own numbers. A virus scanner causes the first two. */
const WINDOWS_ERRORS = {
  SHARING_VIOLATION: 32,
  LOCK_VIOLATION: 33,
  USER_MAPPED_FILE: 1224,
  ACCESS_DENIED: 5,
  WRITE_PROTECT: 19,
  HANDLE_DISK_FULL: 39,
  DISK_FULL: 112,
  TOO_MANY_OPEN_FILES: 4,
  NOT_ENOUGH_MEMORY: 8,
  OUTOFMEMORY: 14,
  NO_SYSTEM_RESOURCES: 1450,
  COMMITMENT_LIMIT: 1455,
};
const NOT_THE_FILES_FAULT = isWindows
  ? Object.values(WINDOWS_ERRORS)
  : [EACCES, EPERM, EROFS, ENOSPC, EFBIG, ENOMEM, EMFILE, ENFILE];

/** It tells each step as it is done, so that the last one says where a crash came. */
const SCRIPT = `
  const [lmdb, path, copyPath] = process.argv.slice(1);
  const { open } = require(lmdb);
  const tell = (step) => require('node:fs').writeSync(1, JSON.stringify(step) + '\\n');
  const raw = { encoding: 'binary', keyEncoding: 'binary', noSubdir: true, overlappingSync: false };
  tell({ started: true });
  try {
    const db = open({ ...raw, path, readOnly: true });
    const readers = db.readerList().match(/^ *\\d+/gm) ?? [];
    tell({ inUse: readers.some((pid) => Number(pid) !== process.pid) });
    db.useReadTransaction();
    const { entryCount, lastTxnId, pageSize } = db.getStats();
    let count = 0;
    for (const entry of db.getRange()) if (++count > entryCount) break;
    if (count === entryCount) tell({ read: { transaction: lastTxnId, pageSize } });
    if (count === entryCount && copyPath) {
      const copy = open({ ...raw, path: copyPath, permissionsMode: 0o600 });
      copy.transactionSync(() => {
        for (const { key, value } of db.getRange()) copy.putSync(key, value);
      });
      tell({ copied: true });
    }
  } catch ({ code, message }) {
    tell({ error: { code, message } });
  }`;

export interface Trial {
  /** Whether another process has the journal open. */
  inUse?: boolean;
  /** Set if every entry could be read. */
  read?: { transaction: number; pageSize: number };
  copied?: boolean;
}

type Steps = Trial & { started?: boolean; error?: { code?: number; message: string } };

/** With `copyPath`, it also writes the entries to a new file. Throws if it learnt nothing. */
export function trialRead(path: string, copyPath = ''): Promise<Trial> {
  const args = ['--eval', SCRIPT, createRequire(import.meta.url).resolve('lmdb'), path, copyPath];
  const options = {
    timeout: TIMEOUT_MS,
    killSignal: 'SIGKILL',
    cwd: '/',
    windowsHide: true,
  } as const;
  return new Promise((resolve, reject) => {
    execFile(process.execPath, args, options, (failure, stdout, stderr) => {
      const told = (stdout.match(/^\{.*\}$/gm) ?? []).map((line) => JSON.parse(line) as Steps);
      const { started, error, ...trial } = Object.assign({}, ...told) as Steps;
      // LMDB locks a byte at each reader's process id, which another container may share.
      if (!isWindows && error?.code === EAGAIN) return resolve({ inUse: true });
      // `killed` is the timeout: a read that never ends is the file's fault.
      const wasStopped = !failure?.killed && STOPPED.includes(failure?.signal ?? failure?.code);
      const excused = wasStopped || NOT_THE_FILES_FAULT.includes(error?.code ?? 0);
      if (trial.read || (started && !excused)) return resolve(trial);
      const cause = error?.message ?? failure?.signal ?? (stderr.trim() || failure?.code);
      reject(new Error(`${path} could not be checked: ${cause}`));
    });
  });
}
