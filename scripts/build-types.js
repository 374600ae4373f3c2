// Writes the declarations of `tearbar/compiler` as one file that imports nothing.
// Usage: node scripts/build-types.js [OUT], by default dist/compiler.d.ts.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const entry = fromRoot('libs/compiler/src/public.ts');
const out = process.argv[2] ?? fromRoot('dist/compiler.d.ts');

const { config } = ts.readConfigFile(fromRoot('tsconfig.base.json'), ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, fromRoot(''));
const program = ts.createProgram([entry], { ...options, pathsBasePath: fromRoot(''), types: [] });
const checker = program.getTypeChecker();

/** A type that is inferred from a schema is spelt out, so that its users need no zod. */
function speltOut(symbol) {
  const { NoTruncation, InTypeAlias } = ts.TypeFormatFlags;
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const text = checker.typeToString(type, undefined, NoTruncation | InTypeAlias);
  return `export type ${symbol.name} = ${text};`;
}

/** Anything else is taken from its own file's declarations, comments and all. */
function asDeclared(symbol, file) {
  const { outputText } = ts.transpileDeclaration(file.text, { fileName: file.fileName });
  const { statements } = ts.createSourceFile('', outputText, options.target, true);
  return statements.find(({ name }) => name?.text === symbol.name).getFullText();
}

const declarations = checker
  .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
  .map((alias) => {
    const symbol = checker.getAliasedSymbol(alias);
    const [node] = symbol.declarations;
    const inferred = node.type?.getText().startsWith('z.infer<');
    return inferred ? speltOut(symbol) : asDeclared(symbol, node.getSourceFile()).trim();
  });

mkdirSync(dirname(out), { recursive: true });
writeFileSync(out, `${declarations.join('\n\n')}\n`);
