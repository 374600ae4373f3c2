/**
 * Runs the agent, and starts it again whenever it ends, as systemd does on Linux. The scheduled
 * task runs this: `node supervisor.js AGENT DATA`. It ends when an install begins.
 */
import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lockFile, messageOf, pause } from '@tearbar/runtime';
import { installLock, isHeld, supervisorLock } from './locks';

const RESTART_MS = 5000;
const WATCH_MS = 1000;
/** The agent may finish the ticket that it is printing. */
const STOP_MS = 60_000;
const LAST_WORDS = 8192;

/** Resolves when the agent has ended, with a report of how. */
function runAgent(script: string, data: string, stop: AbortSignal): Promise<string> {
  const agent = spawn(process.execPath, [script, '--data', data], {
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    env: { ...process.env, TEARBAR_SUPERVISED: '1' },
    cwd: data,
    windowsHide: true,
  });
  let stderr = '';
  agent.stderr?.on('data', (text: Buffer) => (stderr = (stderr + String(text)).slice(-LAST_WORDS)));
  const askToStop = (): void => {
    if (agent.connected) agent.disconnect();
    setTimeout(() => agent.kill(), STOP_MS).unref();
  };
  stop.addEventListener('abort', askToStop);
  return new Promise<string>((resolve, reject) => {
    agent.on('error', reject);
    agent.on('exit', (code) => {
      // Its last words may still be in the pipe.
      setTimeout(() => resolve(`It ended with code ${code}.\n${stderr}`), WATCH_MS);
    });
  }).finally(() => stop.removeEventListener('abort', askToStop));
}

async function supervise(script: string, data: string): Promise<void> {
  if (lockFile(supervisorLock(data)) === undefined || isHeld(installLock(data))) return;
  const stopping = new AbortController();
  const watch = setInterval(() => isHeld(installLock(data)) && stopping.abort(), WATCH_MS);
  while (!stopping.signal.aborted) {
    let report: string;
    try {
      report = await runAgent(script, data, stopping.signal);
    } catch (error) {
      report = `It could not be started: ${messageOf(error)}\n`;
    }
    try {
      // A crash leaves nothing in the agent's own log.
      writeFileSync(join(data, 'last-exit.log'), `${new Date().toISOString()} ${report}`);
    } catch {
      // A full disk must not stop the printing.
    }
    await pause(RESTART_MS, stopping.signal);
  }
  clearInterval(watch);
}

const [script = '', data = ''] = process.argv.slice(2);
await supervise(script, data);
