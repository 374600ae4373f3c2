/** Stands in for the Task Scheduler. Wine's reads and stores a task, but drops its action. */
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { win32 } from 'node:path';
import { repeat, type Repeating } from '@tearbar/runtime';
import type { Wine } from './wine';

const wordsOf = (text: string): string[] =>
  [...text.matchAll(/"(.+?)"/g)].map(([, word = '']) => word);

/** The task's program and its arguments, from the file that the install gave to `schtasks`. */
export async function actionOfTask(wine: Wine): Promise<string[]> {
  const command = wine.fileAt('windows/tearbar-agent.cmd');
  if (![command, wine.fileAt('windows/system32/tasks/tearbar-agent')].every(existsSync)) return [];
  const [, script = ''] = wordsOf(await readFile(command, 'utf8'));
  const folders = win32.dirname(script).split('\\').slice(1);
  const task = await readFile(wine.fileAt(...folders, 'task.xml'), 'utf16le');
  return wordsOf(/<Exec>.*<\/Exec>/s.exec(task)?.[0] ?? '');
}

/** Runs the task whenever it is not running, as its trigger of each minute would. */
export const runTask = (wine: Wine): Repeating =>
  repeat(3000, async () => {
    const [program, ...args] = await actionOfTask(wine);
    if (program) await wine.run(program, args);
  });
