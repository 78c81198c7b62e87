// A value's tree holds only what both JSON and MessagePack carry exactly. Everything else is a
// `{ $type, value }` node. Building the tree checks the value, and copies it.

import { isDate, isMap, isSet, isUint8Array } from 'node:util/types';
import {
  addedPropertyOf,
  extraNamesOf,
  isEnumerable,
  symbolsOf,
} from '../../encoding/own-properties.js';
import { BeamstoreError, show } from '../../errors.js';
import type { ClassRegistry } from './class-registry.js';

const MAX_DEPTH = 128;
const MAX_VALUES = 4_000_000;
// Fields that would be taken for a tag, or that an encoder or an assignment treats specially.
const AWKWARD = new Set(['$type', '__proto__', 'constructor', 'toJSON']);

/** How a tree is to be built. */
export interface TreeStyle {
  /** Bytes become base64. */
  text?: boolean;
  /** Fields go in order of name. */
  sorted?: boolean;
  classes?: ClassRegistry | undefined;
  /** What becomes of any other object with a `toJSON` that its copy would lack. */
  toJSON?: 'call' | 'refuse' | undefined;
}

const tagged = ($type: string, value: unknown = null) => ({ $type, value });
const isAwkward = (name: string) => AWKWARD.has(name) || !name.isWellFormed();

function hasOwnWayToJson(value: object): value is { toJSON(): unknown } {
  const toJSON: unknown = Reflect.get(value, 'toJSON');
  if (
    typeof toJSON !== 'function' ||
    toJSON === Date.prototype.toJSON ||
    toJSON === Buffer.prototype.toJSON
  )
    return false;
  // A Date of another realm has that realm's method.
  return !(isDate(value) && value.constructor.name === 'Date');
}

function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  // Test runners make objects in other realms, each with an Object of its own.
  return Object.getPrototypeOf(prototype) === null && prototype.constructor?.name === 'Object';
}

/** `refuse` makes the error for a part that has no tree, from where it is and what it is. */
export function toTree(
  root: unknown,
  { text, sorted, classes, toJSON }: TreeStyle,
  refuse: (path: string, found: string) => Error,
): unknown {
  const path: (string | number)[] = [];
  const parents: object[] = [];
  let values = 0;

  function child(name: string | number, value: unknown): unknown {
    if (path.push(name) > MAX_DEPTH || ++values > MAX_VALUES) {
      const message = `A value nests more than ${MAX_DEPTH} deep or has more than ${MAX_VALUES} parts.`;
      throw new BeamstoreError('LIMIT_EXCEEDED', message);
    }
    const tree = build(value);
    path.pop();
    return tree;
  }

  function list(items: Iterable<unknown>): unknown[] {
    const trees: unknown[] = [];
    for (const item of items) trees.push(child(trees.length, item));
    return trees;
  }

  function fields(value: Record<string, unknown>): unknown {
    const names = sorted ? Object.keys(value).sort() : Object.keys(value);
    if (names.some(isAwkward)) {
      return tagged(
        'Object',
        names.map((name) => [build(name), child(name, value[name])]),
      );
    }
    const tree: Record<string, unknown> = {};
    for (const name of names) tree[name] = child(name, value[name]);
    return tree;
  }

  function refuseProperty(name: string | symbol | undefined, owner: object): void {
    if (name === undefined) return;
    const found = typeof name === 'symbol' ? 'named by a symbol' : `a property of ${show(owner)}`;
    throw refuse([...path, String(name)].join('.'), found);
  }

  function array(value: unknown[]): unknown {
    const trees: unknown[] = [];
    while (trees.length < value.length) {
      const item = value[trees.length];
      if (item === undefined && !(trees.length in value)) break;
      trees.push(child(trees.length, item));
    }
    const isDense = trees.length === value.length;
    const extras = extraNamesOf(value, isDense);
    if (isDense && extras.length === 0) return trees;
    const names = new Set([...Object.keys(value).slice(trees.length), ...extras]);
    const ordered = sorted ? [...names].sort() : [...names];
    return tagged('Array', [value.length, trees, ordered.flatMap((name) => property(value, name))]);
  }

  /** Clients hide their own machinery beside `count`, which must not get the rows refused. */
  function property(owner: unknown[], name: string): unknown[][] {
    const enumerable = isEnumerable(owner, name);
    const [depth, ancestors] = [path.length, parents.length];
    try {
      return [[build(name), child(name, Reflect.get(owner, name)), enumerable]];
    } catch (error) {
      if (enumerable) throw error;
      [path.length, parents.length] = [depth, ancestors];
      return [];
    }
  }

  /** Runs users' code on an object, and builds what that gives. */
  function converted(value: object, method: string, convert: () => unknown): unknown {
    let data: unknown;
    try {
      data = convert();
    } catch (cause) {
      const found = `${show(value)}, whose ${method} threw ${String(cause)}`;
      throw Object.assign(refuse(path.join('.'), found), { cause });
    }
    return child(`${method}()`, data);
  }

  function container(value: object): unknown {
    const encoding = classes?.encodingOf(value);
    if (encoding) {
      const data = converted(value, 'serialize', () => encoding.serialize(value));
      return tagged('Class', [encoding.name, data]);
    }
    if (toJSON && hasOwnWayToJson(value)) {
      if (toJSON === 'refuse') throw refuse(path.join('.'), `${show(value)} with a toJSON`);
      return converted(value, 'toJSON', () => value.toJSON());
    }
    const isArray = Array.isArray(value);
    if (isArray || isPlain(value)) {
      refuseProperty(symbolsOf(value)[0], value);
      return isArray ? array(value) : fields(value as Record<string, unknown>);
    }
    if (!(isDate(value) || isMap(value) || isSet(value) || isUint8Array(value))) {
      throw refuse(path.join('.'), show(value));
    }
    refuseProperty(addedPropertyOf(value), value);
    if (isDate(value)) return tagged('Date', build(value.getTime()));
    if (isMap(value)) return tagged('Map', list(value));
    if (isSet(value)) return tagged('Set', list(value));
    const bytes = Buffer.from(value);
    const type = Buffer.isBuffer(value) ? 'Buffer' : 'Uint8Array';
    return tagged(type, text ? bytes.toString('base64') : bytes);
  }

  function build(value: unknown): unknown {
    switch (typeof value) {
      case 'boolean':
        return value;
      case 'string':
        return value.isWellFormed() ? value : tagged('String', JSON.stringify(value));
      case 'number':
        if (Object.is(value, -0)) return tagged('Number', '-0');
        return Number.isFinite(value) ? value : tagged('Number', String(value));
      case 'bigint':
        return tagged('BigInt', String(value));
      case 'undefined':
        return tagged('undefined');
      case 'object': {
        if (value === null) return null;
        if (parents.includes(value)) throw refuse(path.join('.'), 'a circular reference');
        parents.push(value);
        const tree = container(value);
        parents.pop();
        return tree;
      }
      default:
        throw refuse(path.join('.'), `a ${typeof value}`);
    }
  }

  return build(root);
}
