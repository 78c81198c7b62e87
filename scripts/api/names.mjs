// The public names of a release, as lines of a path and the names that are found at its end:
//
//   beamstore MediaStore .read (2): .from .limit .to
//
// `.name` is a property, `(2)` the third parameter, `()` a result and `'text'` a member of a union.
// Promises, arrays and the like are looked through. No internal name is part of a path.

import { SymbolFlags } from 'typescript/sync';
import { basesOf, isForeignType, nameOf, propertiesOf, withPublicTypes } from './public-types.mjs';

const MAX_DEPTH = 8;

/** The project's own object types and the string literals that a type is made of. */
function partsOf(checker, type, seen = new Set()) {
  if (!type || seen.has(type)) return [];
  seen.add(type);
  const within = (types) => types.flatMap((each) => partsOf(checker, each, seen));
  if (type.isUnionType() || type.isIntersectionType()) return within(type.getTypes());
  if (type.isStringLiteralType()) return [type];
  if (!type.isObjectType()) {
    return type.isIntrinsicType() ? [] : within([checker.getBaseConstraintOfType(type)]);
  }
  if (!isForeignType(type)) return [type];
  return type.isTypeReference() ? within(checker.getTypeArguments(type)) : [];
}

/** Where each step leads from some types: a function that gives the types there. */
function stepsFrom(checker, types) {
  const steps = new Map();
  const add = (step, find = () => undefined) => steps.set(step, [...(steps.get(step) ?? []), find]);
  for (const part of types) {
    if (part.isStringLiteralType()) {
      add(`'${encodeURIComponent(part.value)}'`);
      continue;
    }
    for (const each of propertiesOf(part))
      add(`.${nameOf(each)}`, () => checker.getTypeOfSymbol(each));
    for (const { valueType } of part.getIndexInfos()) add('[key]', () => valueType);
    for (const base of basesOf(part).filter(isForeignType)) {
      const symbol = base.getSymbol();
      if (symbol?.flags & SymbolFlags.Value) add(`extends-${symbol.name}`, () => base);
    }
    for (const signature of [...part.getCallSignatures(), ...part.getConstructSignatures()]) {
      add('()', () => signature.getReturnType());
      for (const [index, parameter] of signature.getParameters().entries()) {
        add(`(${index})`, () => checker.getTypeOfSymbol(parameter));
      }
    }
  }
  return steps;
}

/** A place in the tree of names. Its children are worked out when they are first asked for. */
function nodeOf(checker, types) {
  const parts = [...new Set(types.flatMap((type) => partsOf(checker, type)))];
  const children = new Map();
  let steps;
  const stepsOf = () => (steps ??= stepsFrom(checker, parts));
  return {
    parts,
    names: () => [...stepsOf().keys()].sort(),
    child(step) {
      const found = stepsOf().get(step);
      if (found && !children.has(step))
        children.set(
          step,
          nodeOf(
            checker,
            found.map((find) => find()),
          ),
        );
      return children.get(step);
    },
  };
}

function exportNode(checker, symbol) {
  return nodeOf(checker, [
    symbol.flags & SymbolFlags.Value ? checker.getTypeOfSymbol(symbol) : undefined,
    symbol.flags & SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : undefined,
  ]);
}

/** The lines for a built checkout. Each object type is opened once in full, by its shortest path. */
export const listNames = (root) =>
  withPublicTypes(root, (checker, modules) => {
    const lines = modules.map(({ name, exports }) => `${name}: ${[...exports.keys()].join(' ')}`);
    // The scoped packages are copies of what `beamstore` carries, apart from the one that it hides.
    const opened = modules.filter(
      ({ name, isScoped }) => !isScoped || name.endsWith('/redis-common'),
    );
    const queue = opened.flatMap(({ name, exports }) =>
      [...exports].map(([each, symbol]) => [[name, each], exportNode(checker, symbol)]),
    );
    const seen = new Set();
    for (const [path, node] of queue) {
      const objects = node.parts.filter((part) => part.isObjectType());
      const isNew = objects.some(
        (part) => !seen.has(part.getSymbol()?.declarations[0]?.resolve() ?? part),
      );
      for (const part of objects) seen.add(part.getSymbol()?.declarations[0]?.resolve() ?? part);
      // A method's options are listed with it even if their type has been seen.
      const isListed =
        isNew || path.length === 2 || /^\(\d+\)$/.test(path.at(-1)) || objects.length === 0;
      if (isListed && node.names().length > 0)
        lines.push(`${path.join(' ')}: ${node.names().join(' ')}`);
      if (!isNew || path.length > MAX_DEPTH) continue;
      for (const step of node.names()) queue.push([[...path, step], node.child(step)]);
    }
    return lines.sort();
  });

/** The names among such lines that a built checkout lacks, each with its path. */
export const missingNames = (root, lines) =>
  withPublicTypes(root, (checker, modules) => {
    const exported = new Map();
    const find = ([entry, name, ...steps]) => {
      const exports = modules.find((module) => module.name === entry)?.exports;
      if (!name) return [...(exports?.keys() ?? [])];
      const symbol = exports?.get(name);
      if (symbol && !exported.has(symbol)) exported.set(symbol, exportNode(checker, symbol));
      return steps.reduce((node, step) => node?.child(step), exported.get(symbol))?.names() ?? [];
    };
    return lines.flatMap((line) => {
      const [path, names] = line.split(': ');
      const found = find(path.split(' '));
      return names
        .split(' ')
        .filter((name) => !found.includes(name))
        .map((name) => `${path} ${name}`);
    });
  });
