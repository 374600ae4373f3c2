import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { habits, listen, poll, VirtualPrinter } from '@tearbar/emulator';
import { control } from './emulate-controls';
import { loadHabits } from './emulate-habits';
import { loadProfile } from '../load-profile';

export interface EmulateOptions {
  profile: string;
  listen: string;
  poll?: string;
  interval?: number;
  png?: string;
  habits?: string;
  baud?: number;
  paperSpeed?: number;
  bufferSize?: number;
  idleTimeout?: number;
}

interface Terminal {
  stdin: NodeJS.ReadableStream;
  stdout: NodeJS.WritableStream;
  stderr: NodeJS.WritableStream;
}

const LOSS_NOTICE_MS = 500;

/** Names files in `folder` by number, going on from those of an earlier run. */
async function ticketFiles(folder: string): Promise<() => string> {
  await mkdir(folder, { recursive: true });
  let last = (await readdir(folder)).reduce(
    (most, name) => Math.max(most, Number(/^ticket-(\d+)\.png$/.exec(name)?.[1] ?? 0)),
    0,
  );
  return () => join(folder, `ticket-${String(++last).padStart(4, '0')}.png`);
}

/** Puts the printer on its address, or has it poll. */
async function connect(
  printer: VirtualPrinter,
  { listen: address, idleTimeout, poll: url, interval }: EmulateOptions,
  say: (message: string) => unknown,
): Promise<{ description: string; close(): Promise<void> }> {
  if (url === undefined) {
    const listener = await listen(printer, address, { idleTimeout });
    return { description: `listening on ${listener.address}`, close: () => listener.close() };
  }
  const poller = poll(printer, url, {
    intervalMs: interval && interval * 1000,
    statusNotices: true,
  })
    .on('problem', (problem) => say(`Problem: ${problem}`))
    .on('contact', (trouble) =>
      say(trouble ? `The poll failed: ${trouble}.` : 'The server answers again.'),
    );
  // The rest of the URL is a secret.
  return { description: `polling ${new URL(url).origin}`, close: () => poller.stop() };
}

/** Runs a virtual printer until `stop`. Its address and paper go to stdout, all else to stderr. */
export async function emulate(
  options: EmulateOptions,
  { stdin, stdout, stderr }: Terminal,
  stop: Promise<unknown>,
): Promise<void> {
  const { baud, paperSpeed, bufferSize } = options;
  const profile = await loadProfile(options.profile);
  const chosen = await loadHabits(options.habits ?? '');
  const printer = new VirtualPrinter(profile, habits(chosen, { baud, paperSpeed, bufferSize }));
  const nextFile = options.png === undefined ? undefined : await ticketFiles(options.png);
  const say = (message: string): unknown => stderr.write(`${message}\n`);

  // Typed commands and pictures take turns, and a failed one does not stop the printer.
  let work: Promise<unknown> = Promise.resolve();
  const inTurn = (task: () => Promise<string>): void => {
    work = work.then(task).then(say, (error: Error) => say(error.message));
  };
  const save = (draw: () => Promise<Buffer>): void => {
    if (!nextFile) return;
    inTurn(async () => {
      const file = nextFile();
      await writeFile(file, await draw());
      return `Saved ${file}`;
    });
  };

  printer.on('print', (text) => stdout.write(text));
  printer.on('ticket', (_, draw) => {
    stdout.write('[cut]\n');
    save(draw);
  });
  printer.on('drawer', () => say('The drawer opens.'));
  printer.on('beep', () => say('Beep.'));
  printer.on('problem', (problem) => say(`Problem: ${problem}`));
  // A slow line loses a few bytes at a time, so one message stands for many losses.
  let lossNotice: NodeJS.Timeout | undefined;
  printer.on('lost', () => {
    lossNotice ??= setTimeout(() => {
      lossNotice = undefined;
      say(`Problem: it has lost ${printer.lostBytes} bytes so far, which it could not take.`);
    }, LOSS_NOTICE_MS).unref();
  });

  const link = await connect(printer, options, say);
  stdout.write(`Virtual ${profile.id} ${link.description}\n`);
  const typed = createInterface({ input: stdin }).on('line', (line) => {
    if (line.trim()) inTurn(() => control(printer, line));
  });

  // Switched off, it has no socket, and with stdin closed nothing else would hold the process.
  const keepAlive = setInterval(() => undefined, 2 ** 30);
  await stop;
  clearInterval(keepAlive);
  typed.close();
  await link.close();
  printer.setPower(false);
  if (printer.tickets().at(-1)?.cut === false) save(() => printer.png(-1));
  await work;
}
