// The way back from the trees that value-tree.ts builds.

import { show } from '../../errors.js';

type TreeObject = Record<string, unknown>;

const isNode = (tree: unknown): tree is TreeObject => typeof tree === 'object' && tree !== null;

const toBuffer = (bytes: unknown) =>
  typeof bytes === 'string' ? Buffer.from(bytes, 'base64') : Buffer.from(bytes as Uint8Array);

function fromTagged(type: unknown, value: unknown): unknown {
  switch (type) {
    case 'Date':
      return new Date(fromTree(value) as number);
    case 'Buffer':
      return toBuffer(value);
    case 'Uint8Array':
      return new Uint8Array(toBuffer(value));
    case 'BigInt':
      return BigInt(value as string);
    case 'Map':
      return new Map(fromTree(value) as [unknown, unknown][]);
    case 'Set':
      return new Set(fromTree(value) as unknown[]);
    case 'Object':
      return Object.fromEntries(fromTree(value) as [string, unknown][]);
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
export function fromTree(tree: unknown): unknown {
  if (!isNode(tree)) return tree;
  if (Array.isArray(tree)) return tree.map(fromTree);
  if (tree.$type !== undefined) return fromTagged(tree.$type, tree.value);
  const copy = { ...tree };
  for (const name in copy) {
    const field = copy[name];
    if (isNode(field)) copy[name] = fromTree(field);
  }
  return copy;
}

/** Like `fromTree`, but uses the tree up instead of copying it. */
export function intoValue(tree: unknown): unknown {
  if (!isNode(tree)) return tree;
  if (Array.isArray(tree)) return tree.some(isNode) ? tree.map(intoValue) : tree;
  if (tree.$type !== undefined) return fromTagged(tree.$type, tree.value);
  for (const name in tree) {
    const field = tree[name];
    if (!isNode(field)) continue;
    const value = intoValue(field);
    if (value !== field) tree[name] = value;
  }
  return tree;
}
