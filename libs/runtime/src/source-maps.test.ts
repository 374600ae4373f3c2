import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { expect, onTestFinished, test } from 'vitest';
import { withSourcePositions } from './source-maps';

test("a bundle's crash names the line of its source", async () => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'tearbar (maps) ')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [input, file] = [join(folder, 'main.ts'), join(folder, 'dist', 'main.js')];
  const library = JSON.stringify(fileURLToPath(new URL('source-maps.ts', import.meta.url)));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  writeFileSync(
    input,
    `import { showSourcesOnCrash } from ${library};
showSourcesOnCrash();
setTimeout((): void => void Promise.reject(new Error('Broken')));`,
  );
  const output = { file, sourcemap: true, sourcemapExcludeSources: true };
  await build({ input, platform: 'node', output });

  const { status, stderr } = spawnSync(process.execPath, [file], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringContaining(`(${input}:3:44)`)]);
});

test('a position in a file without a map stays as it is', () => {
  const stack = 'Error\n    at run (file:///nowhere/main.js:4:2)\n    at node:fs:1:1';
  expect(withSourcePositions(stack)).toBe(stack);
});
