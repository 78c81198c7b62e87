import { Packr } from 'msgpackr';
import { checkBytes, checkText } from '../../arguments.js';
import { BeamstoreError, invalid } from '../../errors.js';
import type { Encoding, Serializer } from '../options.js';
import { fromTree, intoValue } from './tree-values.js';
import { type TreeStyle, toTree } from './value-tree.js';

/** A serializer that can also make copies of what it has written or read. */
export interface ValueFormat {
  readonly name: string;
  write(value: unknown): { bytes: Buffer; thaw(): unknown };
  /** Gives a function that makes copies of the value. It holds no view of `bytes`. */
  read(bytes: Buffer): () => unknown;
  /** The value itself. */
  parse(bytes: Buffer): unknown;
}

const packr = new Packr({ useRecords: false, variableMapSize: true, copyBuffers: true });

function unstorable(path: string, found: string): BeamstoreError {
  return new BeamstoreError(
    'UNSTORABLE_VALUE',
    `${path ? `The value's ${path}` : 'The value'} is ${found}. A cache stores primitives, plain objects, arrays, Date, Map, Set, Buffer and Uint8Array. Convert it, or give a serializer that can store it.`,
  );
}

function treeFormat(
  name: string,
  style: TreeStyle,
  encode: (tree: unknown) => Buffer,
  decode: (bytes: Buffer) => unknown,
): ValueFormat {
  const thawing = (tree: unknown) => () => fromTree(tree);
  return {
    name,
    write(value) {
      const tree = toTree(value, style, unstorable);
      return { bytes: encode(tree), thaw: thawing(tree) };
    },
    read: (bytes) => thawing(decode(bytes)),
    parse: (bytes) => intoValue(decode(bytes)),
  };
}

export const BUILT_IN_FORMATS: readonly ValueFormat[] = [
  treeFormat(
    'msgpack',
    {},
    (tree) => packr.pack(tree),
    (bytes) => packr.unpack(bytes),
  ),
  treeFormat(
    'json',
    { text: true },
    (tree) => Buffer.from(JSON.stringify(tree)),
    (bytes) => JSON.parse(bytes.toString()),
  ),
];

function customFormat(serializer: Serializer): ValueFormat {
  const name = checkText(serializer.name, `A serializer's name`, 64);
  // A serializer may give views of the bytes that it is handed.
  const parse = (bytes: Buffer) => serializer.deserialize(Buffer.from(bytes));
  const thawing = (own: Buffer) => () => parse(own);
  return {
    name,
    parse,
    read: (bytes) => thawing(Buffer.from(bytes)),
    write(value) {
      try {
        const bytes = Buffer.from(checkBytes(serializer.serialize(value), 'Its result', Infinity));
        return { bytes, thaw: thawing(bytes) };
      } catch (cause) {
        const message = `The serializer ${name} could not store the value. ${String(cause)}`;
        throw new BeamstoreError('UNSTORABLE_VALUE', message, { cause });
      }
    },
  };
}

export function toFormat(serializer: Encoding['serializer'] = 'msgpack'): ValueFormat {
  const builtIn = BUILT_IN_FORMATS.find(({ name }) => name === serializer);
  if (builtIn) return builtIn;
  const own = serializer as Serializer | null;
  if (typeof own?.serialize !== 'function' || typeof own.deserialize !== 'function') {
    throw invalid('serializer', `'msgpack', 'json' or { name, serialize, deserialize }`, own);
  }
  if (BUILT_IN_FORMATS.some(({ name }) => name === own.name)) {
    throw invalid(`A serializer's name`, 'one of its own', own.name);
  }
  return customFormat(own);
}
