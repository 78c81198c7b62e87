import { Packr } from 'msgpackr';
import { checkBoolean, checkBytes, checkText } from '../../arguments.js';
import { BeamstoreError, invalid } from '../../errors.js';
import type { Encoding, Serializer } from '../options.js';
import type { ClassRegistry } from './class-registry.js';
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
  /** A copy with the same types, so never what `toJSON` gives. */
  copy(value: unknown): unknown;
}

const packr = new Packr({ useRecords: false, variableMapSize: true, copyBuffers: true });

function unstorable(path: string, found: string): BeamstoreError {
  return new BeamstoreError(
    'UNSTORABLE_VALUE',
    `${path ? `The value's ${path}` : 'The value'} is ${found}. A cache stores primitives, plain objects, arrays, Date, Map, Set, Buffer and Uint8Array. List other classes in encoding.classes, or set encoding.toJSON to store what their toJSON gives.`,
  );
}

/** How each built-in serializer writes and reads a tree. */
const TREE_CODECS = {
  msgpack: {
    text: false,
    encode: (tree: unknown) => packr.pack(tree),
    decode: (bytes: Buffer): unknown => packr.unpack(bytes),
  },
  json: {
    text: true,
    encode: (tree: unknown) => Buffer.from(JSON.stringify(tree)),
    decode: (bytes: Buffer): unknown => JSON.parse(bytes.toString()),
  },
};

type BuiltInName = keyof typeof TREE_CODECS;

const isBuiltIn = (name: unknown): name is BuiltInName =>
  typeof name === 'string' && Object.hasOwn(TREE_CODECS, name);

/** A `deserialize` that fails must fail the write, and not every read after it. */
function checkReadable(thaw: () => unknown): void {
  try {
    thaw();
  } catch (cause) {
    const message = `The deserialize of a class cannot read what its serialize gave. ${String(cause)}`;
    throw new BeamstoreError('UNSTORABLE_VALUE', message, { cause });
  }
}

function treeFormat(name: BuiltInName, classes?: ClassRegistry, toJSON = false): ValueFormat {
  const { text, encode, decode } = TREE_CODECS[name];
  const style: TreeStyle = { text, classes, toJSON: toJSON ? 'call' : undefined };
  const thawing = (tree: unknown) => () => fromTree(tree, classes);
  return {
    name,
    write(value) {
      const tree = toTree(value, style, unstorable);
      if (classes) checkReadable(thawing(tree));
      return { bytes: encode(tree), thaw: thawing(tree) };
    },
    read: (bytes) => thawing(decode(bytes)),
    parse: (bytes) => intoValue(decode(bytes), classes),
    copy: (value) => intoValue(toTree(value, { classes, toJSON: 'refuse' }, unstorable), classes),
  };
}

export const builtInFormats = (classes?: ClassRegistry): ValueFormat[] => [
  treeFormat('msgpack', classes),
  treeFormat('json', classes),
];

function customFormat(serializer: Serializer): ValueFormat {
  const name = checkText(serializer.name, `A serializer's name`, 64);
  // A serializer may give views of the bytes that it is handed.
  const parse = (bytes: Buffer) => serializer.deserialize(Buffer.from(bytes));
  const thawing = (own: Buffer) => () => parse(own);
  function serialize(value: unknown): Buffer {
    try {
      return Buffer.from(checkBytes(serializer.serialize(value), 'Its result', Infinity));
    } catch (cause) {
      const message = `The serializer ${name} could not store the value. ${String(cause)}`;
      throw new BeamstoreError('UNSTORABLE_VALUE', message, { cause });
    }
  }
  return {
    name,
    parse,
    read: (bytes) => thawing(Buffer.from(bytes)),
    copy: (value) => parse(serialize(value)),
    write(value) {
      const bytes = serialize(value);
      return { bytes, thaw: thawing(bytes) };
    },
  };
}

export function toFormat(encoding: Encoding, classes: ClassRegistry | undefined): ValueFormat {
  const { serializer = 'msgpack', toJSON = false } = encoding;
  if (isBuiltIn(serializer)) return treeFormat(serializer, classes, checkBoolean(toJSON, 'toJSON'));
  const own = serializer as Serializer | null;
  if (typeof own?.serialize !== 'function' || typeof own.deserialize !== 'function') {
    throw invalid('serializer', `'msgpack', 'json' or { name, serialize, deserialize }`, own);
  }
  if (isBuiltIn(own.name)) throw invalid(`A serializer's name`, 'one of its own', own.name);
  if (encoding.classes !== undefined || toJSON) {
    throw invalid('With classes or toJSON, serializer', `'msgpack' or 'json'`, own.name);
  }
  return customFormat(own);
}
