// Node can apply source maps itself, but it then reads and keeps the map of every file that it
// loads. Stack traces are rarely shown, so here a map is read only when one is.
import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { fileURLToPath } from 'node:url';

const POSITION = /(file:\/\/\S+\.js):(\d+):(\d+)/g;

function mapOf(file: string): SourceMap | undefined {
  try {
    const json = readFileSync(new URL(`${file}.map`), 'utf8');
    return new SourceMap(JSON.parse(json) as SourceMapPayload);
  } catch {
    return undefined;
  }
}

/** A stack trace with its positions in the bundles replaced by those in the sources. */
export function withSourcePositions(stack: string): string {
  const maps = new Map<string, SourceMap | undefined>();
  return stack.replace(POSITION, (position, file: string, line: string, column: string) => {
    if (!maps.has(file)) maps.set(file, mapOf(file));
    const entry = maps.get(file)?.findEntry(Number(line) - 1, Number(column) - 1);
    if (!entry || !('originalSource' in entry) || !entry.originalSource) return position;
    const source = fileURLToPath(new URL(entry.originalSource, file));
    return `${source}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  });
}

/** Makes the stack trace that Node prints for an uncaught error name the sources. */
export function showSourcesOnCrash(): void {
  process.on('uncaughtExceptionMonitor', (error: unknown) => {
    if (error instanceof Error && error.stack) error.stack = withSourcePositions(error.stack);
  });
}
