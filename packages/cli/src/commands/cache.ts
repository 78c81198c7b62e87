import { inspect } from 'node:util';
import { BeamstoreError, Cache, type CacheEvents, type CacheNamespace } from '@beamstore/core';
import { Command } from 'commander';
import type { Session } from '../session.js';
import { counted, table } from '../text.js';

interface Place {
  namespace?: string[];
  revision?: string;
  cacheRevision?: string;
}

const another = (value: string, earlier: string[] = []) => [...earlier, value];

/** A subcommand, with the options that say which keys it is about. */
function subcommand(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .option('-n, --namespace <name>', 'a namespace; repeat it for a nested one', another)
    .option('--revision <revision>', 'the revision of the innermost namespace')
    .option('--cache-revision <revision>', 'the revision of the cache itself');
}

/** A cache takes a failing store for a miss. Here that would be a wrong answer, so it is thrown. */
function withCache<T>(session: Session, place: Place, work: (cache: CacheNamespace) => Promise<T>) {
  const { namespace = [], revision, cacheRevision } = place;
  if (namespace.length === 0 && revision !== undefined && cacheRevision !== undefined) {
    const message = 'Without --namespace, give --revision or --cache-revision, not both.';
    throw new BeamstoreError('INVALID_ARGUMENT', message);
  }
  const secret = process.env.BEAMSTORE_CACHE_KEY;
  const encoding = { encryptionKey: secret ? Buffer.from(secret, 'base64') : undefined };
  return session.withDriver('existing', async ({ driver: store, prefix }) => {
    const atRoot = cacheRevision ?? (namespace.length === 0 ? revision : undefined);
    const cache = new Cache({ store, l1: false, prefix, encoding, revision: atRoot });
    const problems: CacheEvents['error'][] = [];
    cache.on('error', (problem) => problems.push(problem));
    try {
      const result = await work(
        namespace.reduce<CacheNamespace>(
          (outer, name, at) =>
            outer.namespace(name, at === namespace.length - 1 ? { revision } : {}),
          cache,
        ),
      );
      const failure = problems.find(({ source }) => source === 'store');
      if (failure) throw failure.error;
      return { result, unreadable: problems.length };
    } finally {
      await cache.close();
    }
  });
}

function warnOfUnreadable({ output }: Session, count: number): void {
  const advice = 'If the cache is encrypted, put its key in BEAMSTORE_CACHE_KEY, in base64.';
  if (count > 0) output.warn([`${counted(count, 'value')} could not be read. ${advice}`]);
}

async function stats(session: Session, place: Place): Promise<void> {
  const { result, unreadable } = await withCache(session, place, async (cache) => {
    const byPath = new Map<string, { entries: number; expiring: number; tagged: number }>();
    for await (const { path = '', expiresAt, tags = [] } of cache.export()) {
      session.signal.throwIfAborted();
      const counts = byPath.get(path) ?? { entries: 0, expiring: 0, tagged: 0 };
      counts.entries++;
      if (Number.isFinite(expiresAt)) counts.expiring++;
      if (tags.length > 0) counts.tagged++;
      byPath.set(path, counts);
    }
    return byPath;
  });
  const namespaces = [...result]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([path, counts]) => ({ path: path.slice(0, -1), ...counts }));
  const entries = namespaces.reduce((sum, each) => sum + each.entries, 0);
  const rows = namespaces.map(({ path, ...counts }) => [
    path || '(top)',
    ...Object.values(counts).map(String),
  ]);
  warnOfUnreadable(session, unreadable);
  session.output.result(
    { entries, unreadable, namespaces },
    entries > 0
      ? table([['NAMESPACE', 'ENTRIES', 'EXPIRING', 'TAGGED'], ...rows])
      : ['No entries.'],
  );
}

async function keys(session: Session, pattern: string | undefined, place: Place): Promise<void> {
  const found: string[] = [];
  const { unreadable } = await withCache(session, place, async (cache) => {
    for await (const key of cache.keys(pattern)) {
      session.signal.throwIfAborted();
      found.push(key);
    }
  });
  warnOfUnreadable(session, unreadable);
  session.output.result(found.sort(), found);
}

/** JSON would turn a Map or a Set into `{}`. */
function withArrays(value: unknown): unknown {
  if (value instanceof Map || value instanceof Set || Array.isArray(value)) {
    return [...value].map(withArrays);
  }
  if (Object.prototype.toString.call(value) !== '[object Object]') return value;
  return Object.fromEntries(withArrays(Object.entries(value as object)) as [string, unknown][]);
}

async function get(session: Session, key: string, place: Place): Promise<void> {
  const { result, unreadable } = await withCache(session, place, async (cache) => {
    const ttl = await cache.ttl(key);
    return { ttl, value: ttl === undefined ? undefined : await cache.get(key) };
  });
  const { value, ttl } = result;
  warnOfUnreadable(session, unreadable);
  if (value === undefined) {
    const what = unreadable > 0 ? 'readable' : 'fresh';
    throw new BeamstoreError('KEY_NOT_FOUND', `${JSON.stringify(key)} has no ${what} value.`);
  }
  const text = inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null });
  session.output.result({ key, value: withArrays(value), ttl }, text.split('\n'));
}

async function invalidate(session: Session, options: Place & { tag?: string[]; pattern?: string }) {
  const { tag: tags = [], pattern } = options;
  if (tags.length === 0 && pattern === undefined) {
    throw new BeamstoreError(
      'INVALID_ARGUMENT',
      'Say what to invalidate, with --tag or --pattern.',
    );
  }
  const { result: removed } = await withCache(session, options, async (cache) => {
    await cache.invalidateTags(tags);
    return pattern === undefined ? null : cache.invalidatePattern(pattern);
  });
  session.output.result({ tags, removed }, [
    ...tags.map((tag) => `Invalidated the tag "${tag}".`),
    ...(removed === null ? [] : [`Removed ${counted(removed, 'key')}.`]),
  ]);
}

export function cacheCommand(session: Session): Command {
  const subcommands = [
    subcommand('stats', 'count the fresh entries of each namespace').action((place) =>
      stats(session, place),
    ),
    subcommand('keys', 'list the keys of a namespace')
      .argument('[pattern]', '* is any text, and ? one character')
      .action((pattern, place) => keys(session, pattern, place)),
    subcommand('get', 'print a value')
      .argument('<key>', 'its key')
      .action((key, place) => get(session, key, place)),
    subcommand('invalidate', 'invalidate entries, in the store and in running processes')
      .option(
        '--tag <tag>',
        'those with this tag, in nested namespaces too; may be repeated',
        another,
      )
      .option('--pattern <pattern>', 'the keys that match')
      .action((options) => invalidate(session, options)),
  ];
  const command = new Command('cache').description('look into a cache, and invalidate entries');
  for (const each of subcommands) command.addCommand(each);
  return command;
}
