// The built declarations of a checkout, as the compiler understands them.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { API, ModifierFlags, ModuleKind, ObjectFlags, SymbolFlags } from 'typescript/sync';
import { manifestIn } from '../workspace.mjs';

/** The entry points of `beamstore` and of the scoped packages. */
export function entryPoints(root) {
  const scoped = readdirSync(join(root, 'packages')).map((name) => join(root, 'packages', name));
  return [root, ...scoped].flatMap((folder) => {
    const { name, exports } = manifestIn(folder);
    return Object.entries(exports)
      .filter(([, { types }]) => types)
      .map(([path, files]) => ({
        name: join(name, path),
        isScoped: folder !== root,
        types: join(folder, files.types),
        code: join(folder, files.default),
      }));
  });
}

const isForeignFile = ({ path }) => path.includes('/node_modules/');

/** Whether another project declares a symbol. */
export const isForeign = (symbol) =>
  symbol?.declarations.length > 0 && symbol.declarations.every(isForeignFile);

/** Whether another project declares a type. What `Pick` and its kin make of ours is ours. */
export const isForeignType = (type) =>
  type.isTupleType() || (!(type.objectFlags & ObjectFlags.Mapped) && isForeign(type.getSymbol()));

/** `[asyncDispose]` for the compiler's `__@asyncDispose@12`. */
export const nameOf = ({ name }) => name.replace(/^__@(\w+)@\d+$/, '[$1]');

export const modifiersOf = (symbol) => symbol.declarations[0]?.resolve()?.modifierFlags ?? 0;

/** The properties that a program can use, without those of other projects' types. */
export const propertiesOf = (type) =>
  type.getProperties().filter((property) => {
    if (/^(__)?#|^prototype$/.test(property.name)) return false;
    if (isForeign(property)) return /^__@async/.test(property.name);
    return !(modifiersOf(property) & ModifierFlags.Private);
  });

/** All the classes and interfaces that a type extends. */
export function basesOf(type) {
  const declared = type.isTypeReference() ? type.getTarget() : type;
  const bases = declared.isClassOrInterface() ? (declared.getBaseTypes() ?? []) : [];
  return bases.flatMap((base) => (isForeignType(base) ? [base] : [base, ...basesOf(base)]));
}

/** Gives `work` the checker, and each entry point with its exports by name. */
export function withPublicTypes(root, work) {
  const entries = entryPoints(root);
  const api = new API({ cwd: root });
  try {
    const options = { module: ModuleKind.NodeNext, strict: true, types: ['node'] };
    const { checker } = api
      .createProgram(
        entries.map(({ types }) => types),
        options,
      )
      .getProject();
    const resolve = (symbol) =>
      symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const modules = entries.map((entry) => {
      const symbols = checker.getExportsOfModule(checker.getSymbolOfSourceFile(entry.types));
      const sorted = symbols.toSorted((a, b) => (a.name < b.name ? -1 : 1));
      return { ...entry, exports: new Map(sorted.map((each) => [each.name, resolve(each)])) };
    });
    return work(checker, modules);
  } finally {
    api.close();
  }
}

/** A line for each entry point, with the declared exports that are there when a program runs. */
export async function valueLines(root) {
  const modules = withPublicTypes(root, (_, all) => all);
  const lines = [];
  for (const { name, code, exports } of modules) {
    const values = Object.keys(await import(pathToFileURL(code))).filter((key) => exports.has(key));
    lines.push(`${name}: ${values.join(' ')}`);
  }
  return lines;
}
