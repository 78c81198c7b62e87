// The way back from the trees that value-tree.ts builds.

import { show } from '../../errors.js';
import { ClassRegistry } from './class-registry.js';

type TreeObject = Record<string, unknown>;

const isNode = (tree: unknown): tree is TreeObject => typeof tree === 'object' && tree !== null;

const toBuffer = (bytes: unknown) =>
  typeof bytes === 'string' ? Buffer.from(bytes, 'base64') : Buffer.from(bytes as Uint8Array);

type ArrayParts = [length: number, items: unknown[], properties: [string, unknown, boolean][]];

/** An array with holes, or with properties other than its items. */
function toArray([length, items, properties]: ArrayParts): unknown[] {
  items.length = length;
  for (const [name, value, enumerable] of properties) {
    Object.defineProperty(items, name, { value, enumerable, writable: true, configurable: true });
  }
  return items;
}

function fromTagged(type: unknown, value: unknown, classes?: ClassRegistry): unknown {
  switch (type) {
    case 'Date':
      return new Date(fromTree(value, classes) as number);
    case 'Buffer':
      return toBuffer(value);
    case 'Uint8Array':
      return new Uint8Array(toBuffer(value));
    case 'BigInt':
      return BigInt(value as string);
    case 'Array':
      return toArray(fromTree(value, classes) as ArrayParts);
    case 'Class': {
      const [name, data] = fromTree(value, classes) as [string, unknown];
      return (classes ?? new ClassRegistry()).instantiate(name, data);
    }
    case 'Map':
      return new Map(fromTree(value, classes) as [unknown, unknown][]);
    case 'Set':
      return new Set(fromTree(value, classes) as unknown[]);
    case 'Object':
      return Object.fromEntries(fromTree(value, classes) as [string, unknown][]);
    case 'Number':
      return Number(value);
    case 'String':
      return JSON.parse(value as string);
    case 'undefined':
      return undefined;
    default:
      throw new TypeError(`There is no type ${show(type)}.`);
  }
}

/** The value of a tree. It shares nothing with the tree. */
export function fromTree(tree: unknown, classes?: ClassRegistry): unknown {
  if (!isNode(tree)) return tree;
  if (Array.isArray(tree)) return tree.map((item) => fromTree(item, classes));
  if (tree.$type !== undefined) return fromTagged(tree.$type, tree.value, classes);
  const copy = { ...tree };
  for (const name in copy) {
    const field = copy[name];
    if (isNode(field)) copy[name] = fromTree(field, classes);
  }
  return copy;
}

/** Like `fromTree`, but uses the tree up instead of copying it. */
export function intoValue(tree: unknown, classes?: ClassRegistry): unknown {
  if (!isNode(tree)) return tree;
  if (Array.isArray(tree))
    return tree.some(isNode) ? tree.map((item) => intoValue(item, classes)) : tree;
  if (tree.$type !== undefined) return fromTagged(tree.$type, tree.value, classes);
  for (const name in tree) {
    const field = tree[name];
    if (!isNode(field)) continue;
    const value = intoValue(field, classes);
    if (value !== field) tree[name] = value;
  }
  return tree;
}
