import { checkArray, checkOptions, checkPositive } from '../arguments.js';
import { invalid } from '../errors.js';
import type { NamespaceView } from './engine.js';
import { fromLoader } from './loading/load-functions.js';
import type { Loader, LoadOptions } from './options.js';
import { extendPolicy, LOAD_OPTIONS } from './policy.js';

/** A key to have ready. */
export interface WarmEntry extends LoadOptions {
  key: string;
  load: Loader<unknown>;
  /** Higher ones are finished before lower ones start. The default is 0. */
  priority?: number | undefined;
}

/** Options for `warm`. */
export interface WarmOptions {
  /** How many loaders run at once. The default is 8. */
  concurrency?: number | undefined;
}

/** What `warm` did. */
export interface WarmResult {
  /** Keys that were loaded, or cached already. */
  warmed: number;
  failed: { key: string; error: unknown }[];
}

const ENTRY_NAMES = [...LOAD_OPTIONS, 'key', 'load', 'priority'] as const;

export async function warm(
  { engine, scope, policy }: NamespaceView,
  entries: readonly WarmEntry[],
  options: WarmOptions,
): Promise<WarmResult> {
  const { concurrency = 8 } = checkOptions(options, ['concurrency'], 'warm');
  checkPositive(concurrency, 'concurrency');
  const levels = new Map<number, { key: string; run(): Promise<unknown> }[]>();
  for (const entry of checkArray(entries, 'entries')) {
    const { key, load, priority = 0 } = checkOptions(entry, ENTRY_NAMES, 'an entry to warm');
    if (!Number.isFinite(priority)) throw invalid('priority', 'a number', priority);
    const [ref, source, own] = [scope.ref(key), fromLoader(load), extendPolicy(policy, entry)];
    const level = levels.get(priority) ?? [];
    level.push({ key, run: () => engine.loads.ensure(ref, source, own) });
    levels.set(priority, level);
  }

  const result: WarmResult = { warmed: 0, failed: [] };
  for (const [, level] of [...levels].sort(([a], [b]) => b - a)) {
    const queue = level.values();
    const work = async () => {
      for (const { key, run } of queue) {
        engine.parts.tasks.checkOpen();
        await run().then(
          () => result.warmed++,
          (error) => result.failed.push({ key, error }),
        );
      }
    };
    await Promise.all(Array.from({ length: Math.min(concurrency, level.length) }, work));
  }
  return result;
}
