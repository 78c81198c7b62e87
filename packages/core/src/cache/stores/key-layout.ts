import { checkText } from '../../arguments.js';
import { escapeKey } from '../names/scope.js';

/** The keys that belong to one name. They share a partition. */
export interface EntryKeys {
  entry: string;
  /** Held by whoever is loading the entry. */
  lease: string;
  /** The id of the entry that later stores may serve. */
  proof: string;
}

/** Where things are in a store. docs/cache-guarantees.md has the table. */
export class CacheKeyLayout {
  readonly channel: string;
  readonly journal: string;
  readonly #root: string;
  readonly #entries: string;
  readonly #leases: string;

  constructor(prefix: string) {
    this.#root = `${escapeKey(checkText(prefix, 'prefix', 256))}:`;
    this.#entries = this.start('entry', '');
    this.#leases = this.start('lease', '');
    this.channel = `${this.#root}changes`;
    this.journal = `${this.#root}journal:{count}`;
  }

  entry(name: string): string {
    return `${this.#entries}${name}}`;
  }

  keysOf(name: string): EntryKeys {
    const entry = this.entry(name);
    return { entry, lease: `${this.#leases}${name}}`, proof: `${entry}:proof` };
  }

  tag(name: string): string {
    return `${this.#root}tag:{${name}}`;
  }

  journalPage(page: number): string {
    return `${this.#root}journal:{${page}}`;
  }

  /** What the keys of one kind start with, for names that start with `prefix`. */
  start(kind: 'entry' | 'lease', prefix: string): string {
    return `${this.#root}${kind}:{${prefix}`;
  }
}

/** The name in a key that `keysOf` made. */
export const nameIn = (key: string) => key.slice(key.indexOf('{') + 1, key.lastIndexOf('}'));

/** Whether a key only orders work, so that one process alone can keep it in memory. */
export const isSyncKey = (key: string) => /^[^{]*:(lease|journal):\{/.test(key);
