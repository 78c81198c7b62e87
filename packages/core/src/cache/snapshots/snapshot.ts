import { checkOptions } from '../../arguments.js';
import { settleAll } from '../../async/settle-all.js';
import { BeamstoreError, invalid } from '../../errors.js';
import type { NamespaceView } from '../engine.js';
import { listItems } from '../listing.js';
import { tagsOf } from '../names/scope.js';
import { KeySelection } from '../names/selection.js';
import { extendPolicy } from '../policy.js';

/** An entry outside a cache. */
export interface SnapshotEntry {
  key: string;
  value: unknown;
  /** When it stops being fresh, in milliseconds since 1970. Without it, the default TTL applies. */
  expiresAt?: number | undefined;
  tags?: readonly string[] | undefined;
  /** Which nested namespace it belongs to, as `export` gave it. */
  path?: string | undefined;
}

/** Entries, from any source. */
export type Snapshot = Iterable<SnapshotEntry> | AsyncIterable<SnapshotEntry>;

const FIELDS = ['key', 'value', 'expiresAt', 'tags', 'path'] as const;
const SLICE = 100;

export async function* exportEntries({
  engine,
  scope,
}: NamespaceView): AsyncGenerator<SnapshotEntry> {
  for await (const { ref, item } of listItems(engine, new KeySelection(scope.path))) {
    yield {
      key: ref.key,
      value: engine.parts.hooks.afterGet(item.value.thaw(), ref.scope, ref.key),
      expiresAt: item.lifetime.freshUntil,
      tags: tagsOf(item.tags),
      path: ref.scope.path.slice(scope.path.length),
    };
  }
}

/** An import is a load, so it replaces no fresh value and loses to a write made meanwhile. */
async function importEntry({ engine, scope, policy }: NamespaceView, entry: SnapshotEntry) {
  const {
    key,
    value,
    expiresAt,
    tags,
    path = '',
  } = checkOptions(entry, FIELDS, 'a snapshot entry');
  const ref = scope.descend(path).ref(key);
  if (expiresAt !== undefined && (typeof expiresAt !== 'number' || Number.isNaN(expiresAt))) {
    throw invalid('expiresAt', 'milliseconds since 1970', expiresAt);
  }
  const { clock, stores, local } = engine.parts;
  if (!local.enabled || (expiresAt !== undefined && expiresAt <= clock())) return false;
  const own = { ...extendPolicy(policy, { tags }), freshUntil: expiresAt };

  let taken = false;
  const source = async () => {
    taken = true;
    return [value];
  };
  const errors = stores?.first.stats.errors;
  await engine.loads.ensure(ref, source, own);
  // A load shrugs off a failing store, but an import that stored nothing must say so.
  if (stores && (stores.first.failing || stores.first.stats.errors !== errors)) {
    throw new BeamstoreError('UNAVAILABLE', 'The store failed during the import. Run it again.');
  }
  return taken;
}

export async function importEntries(view: NamespaceView, entries: Snapshot): Promise<number> {
  const source = Object(entries);
  if (!(Symbol.iterator in source || Symbol.asyncIterator in source) || source !== entries) {
    throw invalid('A snapshot', 'an iterable of entries', entries);
  }
  let imported = 0;
  const slice: SnapshotEntry[] = [];
  const flush = async () => {
    const taken = await settleAll(slice.splice(0).map((entry) => importEntry(view, entry)));
    imported += taken.filter(Boolean).length;
  };
  for await (const entry of entries) if (slice.push(entry) === SLICE) await flush();
  await flush();
  return imported;
}
