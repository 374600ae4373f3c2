// Writes the declarations of a library's public module as one file that imports only from Node.
// Usage: node scripts/build-types.js LIBRARY [OUT], by default into dist/LIBRARY.d.ts.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const [library, out = fromRoot(`dist/${library}.d.ts`)] = process.argv.slice(2);
const entry = fromRoot(`libs/${library}/src/public.ts`);

const { config } = ts.readConfigFile(fromRoot('tsconfig.base.json'), ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, fromRoot(''));
const program = ts.createProgram([entry], { ...options, pathsBasePath: fromRoot(''), types: [] });
const checker = program.getTypeChecker();

/** A type that is inferred from a schema or from data is spelt out, so that its users need neither. */
function speltOut(symbol) {
  const { NoTruncation, InTypeAlias } = ts.TypeFormatFlags;
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const text = checker.typeToString(type, undefined, NoTruncation | InTypeAlias);
  return `type ${symbol.name} = ${text};`;
}

/** Anything else is taken from its own file's declarations, less the members marked `@internal`. */
function asDeclared(symbol, { text, fileName }) {
  const compilerOptions = { stripInternal: true };
  const { outputText } = ts.transpileDeclaration(text, { fileName, compilerOptions });
  const { statements } = ts.createSourceFile('', outputText, options.target, true);
  const statement = statements.find(({ name }) => name?.text === symbol.name);
  return statement.getFullText().replace(/^export /m, '');
}

function namesIn(node) {
  const name = ts.isTypeReferenceNode(node) ? node.typeName : node.expression;
  const inside = [];
  node.forEachChild((child) => void inside.push(...namesIn(child)));
  return name && ts.isIdentifier(name) ? [name.text, ...inside] : inside;
}

const imports = new Set();
const declarations = new Map();

/** Adds a symbol's declaration, and those of the types that it mentions. */
function add(found) {
  const [alias] = found.declarations ?? [];
  const from = alias && ts.findAncestor(alias, ts.isImportDeclaration)?.moduleSpecifier.text;
  if (from?.startsWith('node:')) {
    imports.add('/// <reference types="node" />').add(`import { ${found.name} } from '${from}';`);
    return;
  }
  const symbol = found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
  const [node] = symbol.declarations ?? [];
  if (!node || node.getSourceFile().isDeclarationFile || declarations.has(symbol)) return;

  const inferred = ts.isTypeAliasDeclaration(node) && /\btypeof /.test(node.type.getText());
  const text = inferred ? speltOut(symbol) : asDeclared(symbol, node.getSourceFile()).trim();
  declarations.set(symbol, text);
  for (const name of inferred ? [] : namesIn(ts.createSourceFile('', text, options.target))) {
    const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Alias;
    const mentioned = checker.resolveName(name, node.getSourceFile(), meaning, true);
    if (mentioned) add(mentioned);
  }
}

const exported = checker.getExportsOfModule(
  checker.getSymbolAtLocation(program.getSourceFile(entry)),
);
exported.forEach(add);
const exports = `export { ${exported.map(({ name }) => name).join(', ')} };`;

mkdirSync(dirname(out), { recursive: true });
writeFileSync(out, `${[...imports, ...declarations.values(), exports].join('\n\n')}\n`);
