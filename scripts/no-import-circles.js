// An ESLint rule. Nx finds circles between projects, and this finds those within one. The usual
// plugins leave out imports of types, which tangle a reader just as much.
import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import ts from 'typescript';

const RESOLUTION = { moduleResolution: ts.ModuleResolutionKind.Bundler, allowJs: true };

/** The project's own files that a text imports, each with the place of its import. */
function importsIn(file, text) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    if (!fileName.startsWith('.')) return [];
    const { resolvedModule } = ts.resolveModuleName(fileName, file, RESOLUTION, ts.sys);
    const target = resolvedModule?.resolvedFileName;
    return target && !target.includes('/generated/') ? { target: resolve(target), pos } : [];
  });
}

const parsed = new Map();

/** A file is parsed again once it has changed, since an editor keeps ESLint running. */
function importsOf(file) {
  const text = readFileSync(file, 'utf8');
  if (parsed.get(file)?.text !== text) parsed.set(file, { text, imports: importsIn(file, text) });
  return parsed.get(file).imports;
}

/** The files that lead from `file` to `goal`, if any do. */
function pathBetween(file, goal, seen) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const { target } of importsOf(file)) {
    const rest = pathBetween(target, goal, seen);
    if (rest) return [file, ...rest];
  }
  return undefined;
}

export const noImportCircles = {
  meta: { type: 'problem', messages: { circle: 'This import leads back here: {{path}}.' } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      const seen = new Set();
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const files = pathBetween(target, filename, seen);
        if (!files) continue;
        const path = files.map((file) => relative(cwd, file)).join(' → ');
        context.report({
          loc: sourceCode.getLocFromIndex(pos),
          messageId: 'circle',
          data: { path },
        });
      }
    },
  }),
};
