// The base class's loads and writes, as calls of the functions in schema.ts. Each column of a batch
// is one array parameter.

import type { EntrySpan, KeyRow, LoadedRows, RowChanges, RowQuery } from '@beamstore/core/adapter';
import type { Row, Statement } from './pg.js';
import { lockOf, quoted } from './schema.js';

type Column = Row[number] | undefined;

const BYTEA_OID = 17;
const TEXT_OID = 25;
/** A statement's parameters must stay under 1 GB, so a write is cut after this many bytes. */
const STATEMENT_BYTES = 32 * 1024 * 1024;
const EMPTY = Buffer.alloc(0);

/** A one-dimensional array in PostgreSQL's binary format. */
function binaryArray(items: (Buffer | null)[], oid = BYTEA_OID): Buffer {
  const header = [1, Number(items.includes(null)), oid, items.length, 1];
  const size = items.reduce((sum, item) => sum + 4 + (item?.length ?? 0), 4 * header.length);
  const array = Buffer.allocUnsafe(size);
  let at = 0;
  for (const number of header) at = array.writeInt32BE(number, at);
  for (const item of items) {
    at = array.writeInt32BE(item?.length ?? -1, at);
    at += item?.copy(array, at) ?? 0;
  }
  return array;
}

const bytesOf = <Name extends string>(rows: Record<Name, Buffer | null>[], ...names: Name[]) =>
  names.map((name) => binaryArray(rows.map((row) => row[name])));

const plainOf = <Name extends string>(
  rows: Record<Name, number | boolean | null>[],
  ...names: Name[]
) => names.map((name) => `{${rows.map((row) => row[name] ?? 'NULL')}}`);

const textArray = (texts: string[]) =>
  binaryArray(
    texts.map((text) => Buffer.from(text)),
    TEXT_OID,
  );

const spansOf = (spans: EntrySpan[]) => bytesOf(spans, 'name', 'start', 'end');
const fromHex = (hex: Column) => (hex ? Buffer.from(hex, 'hex') : EMPTY);
const toKeyRow = (expiry: Column, meta: Column, value: Buffer) => ({
  meta: fromHex(meta),
  expiresAt: expiry ? Number(expiry) : null,
  value,
});

function* slices<Item>(items: Item[], sizeOf: (item: Item) => number): Generator<Item[]> {
  let [start, bytes] = [0, 0];
  for (const [index, item] of items.entries()) {
    bytes += sizeOf(item);
    if (bytes < STATEMENT_BYTES && index < items.length - 1) continue;
    yield items.slice(start, index + 1);
    [start, bytes] = [index + 1, 0];
  }
}

export class Statements {
  /** With a topic, the name of a channel of this schema's own. It fits PostgreSQL's 63 bytes. */
  readonly channelPrefix: string;
  readonly #name: string;
  readonly #prefix: string;
  readonly #loadValue: string;

  constructor(schema: string) {
    this.channelPrefix = `bs_${BigInt.asUintN(64, lockOf(schema, '')).toString(16)}_`;
    this.#name = schema;
    this.#prefix = `${quoted(schema)}.beamstore_`;
    this.#loadValue = `SELECT now, number, encode(head, 'hex'), encode(body, 'hex')
      FROM ${this.#prefix}load_value($1)`;
  }

  /** Everyone locks in the same order, so two drivers never deadlock. */
  lock(partitions: string[], timeout: number): Statement {
    const locks = partitions.map((partition) => `${lockOf(this.#name, partition)}`).sort();
    return this.#call('lock', [`{${locks}}`, `${timeout}`]);
  }

  /** One statement, and so one snapshot. */
  load({ keys, ranges, counts }: RowQuery): Statement {
    const values: (Buffer | string)[] = [];
    const select = (name: string, own: typeof values) =>
      `SELECT part, nth, number, encode(head, 'hex'), encode(body, 'hex') FROM ${this.#prefix}${name}(${own.map((value) => `$${values.push(value)}`)})`;
    const parts = [select('load_keys', [...bytesOf(keys, 'name'), ...plainOf(keys, 'withValue')])];
    if (ranges.length > 0) {
      const pages = plainOf(ranges, 'reverse', 'offset', 'limit', 'withValue');
      parts.push(select('load_ranges', [...spansOf(ranges), ...pages]));
    }
    if (counts.length > 0) parts.push(select('load_counts', spansOf(counts)));
    return { text: parts.join(' UNION ALL '), values, isReusable: true };
  }

  /** For a query of one value and nothing else, a statement that costs a third less. */
  loadValue({ keys: [key, other], ranges, counts }: RowQuery): Statement | undefined {
    if (!key?.withValue || other || ranges.length + counts.length > 0) return undefined;
    return { text: this.#loadValue, values: [key.name], isReusable: true };
  }

  write({ deletedKeys, deletedEntries, keys, entries, notifications }: RowChanges): Statement[] {
    const statements: Statement[] = [];
    const add = (name: string, values: (Buffer | string)[]) =>
      statements.push(this.#call(name, values));
    if (deletedKeys.length > 0) add('delete_keys', [binaryArray(deletedKeys)]);
    if (deletedEntries.length > 0) add('delete_entries', spansOf(deletedEntries));
    for (const some of slices(keys, ({ meta, value }) => meta.length + (value?.length ?? 0))) {
      const expiry = plainOf(some, 'expiresAt');
      add('put_keys', [...bytesOf(some, 'name', 'meta'), ...expiry, ...bytesOf(some, 'value')]);
    }
    for (const some of slices(entries, ({ value }) => value.length)) {
      add('put_entries', bytesOf(some, 'name', 'field', 'value'));
    }
    for (const some of slices(notifications, ({ text }) => text.length)) {
      const channels = some.map(({ topic }) => this.channelPrefix + topic);
      add('notify', [textArray(channels), textArray(some.map(({ text }) => text))]);
    }
    return statements;
  }

  notify(topic: string): Statement {
    return this.#call('notify', [textArray([this.channelPrefix + topic]), textArray([''])]);
  }

  listKeys(start: Buffer, end: Buffer, limit: number): Statement {
    return this.#list('name >= $1 AND name < $2 ORDER BY name', limit, [start, end]);
  }

  listExpired(limit: number): Statement {
    const now = 'extract(epoch FROM statement_timestamp())::float8 * 1000';
    return this.#list(`expires_at <= ${now} - 1 ORDER BY expires_at`, limit, []);
  }

  #list(condition: string, limit: number, values: Buffer[]): Statement {
    const columns = `encode(name, 'hex'), encode(meta, 'hex')`;
    return {
      text: `SELECT ${columns} FROM ${this.#prefix}keys WHERE ${condition} LIMIT ${limit}`,
      values,
    };
  }

  #call(name: string, values: (Buffer | string)[]): Statement {
    const parameters = values.map((_, index) => `$${index + 1}`);
    return { text: `SELECT FROM ${this.#prefix}${name}(${parameters})`, values, isReusable: true };
  }
}

export const toListedKey = ([name, meta]: Row): Pick<KeyRow, 'name' | 'meta'> => ({
  name: fromHex(name),
  meta: fromHex(meta),
});

/** Gives `undefined` for a value that has to be read in pieces. */
export function toLoadedValue([now, number, head, body]: Row = []): LoadedRows | undefined {
  if (head && body === null) return undefined;
  const row = head ? toKeyRow(number, head, fromHex(body)) : undefined;
  return { now: Number(now), keys: [row], ranges: [], counts: [] };
}

/** Rows of other statements, which have no columns, are passed over. */
export function toLoadedRows(query: RowQuery, rows: Row[]): LoadedRows {
  const loaded: LoadedRows = {
    now: Number.NaN,
    keys: query.keys.map(() => undefined),
    ranges: query.ranges.map(() => []),
    counts: query.counts.map(() => 0),
  };
  const pieces: Buffer[] = [];
  for (const [at, [part, nth, number, head, body]] of rows.entries()) {
    const index = Number(nth) - 1;
    if (part === '0') loaded.now = Number(number);
    else if (part === '2')
      loaded.ranges[index]?.push({ field: fromHex(head), value: fromHex(body) });
    else if (part === '3') loaded.counts[index] = Number(number);
    else if (part === '1') {
      pieces.push(fromHex(body));
      if (rows[at + 1]?.[0] === part && rows[at + 1]?.[1] === nth) continue;
      const value = pieces.length > 1 ? Buffer.concat(pieces.splice(0)) : (pieces.pop() as Buffer);
      loaded.keys[index] = toKeyRow(number, head, value);
    }
  }
  return loaded;
}
