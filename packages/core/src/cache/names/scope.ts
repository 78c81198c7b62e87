import { checkArray, checkText } from '../../arguments.js';
import { escapeSegment, unescapeSegment } from '../../contract/keys.js';
import { checkLimit, invalid } from '../../errors.js';

const KEY_BYTES = 8192;
const TAG_BYTES = 1024;
const NAME_BYTES = 256;
const MAX_TAGS = 1000;
const MAX_DEPTH = 16;
// Escaped text never holds `%r`, so no namespace can pass for a revision.
const REVISION = '%r';
const REVISIONS = /%r[^:]*:/g;
/** Printable ASCII without `%` and braces, as most keys are. */
const PLAIN = /^[ -$&-z|~]*$/;
const PATH = /^(?:[^:{}]+:)*/;

/** A key in a namespace. */
export interface KeyRef {
  readonly scope: Scope;
  readonly key: string;
  /** Identifies it inside the process. */
  readonly id: string;
}

/** The last part of a name may keep its colons, which leaves stored keys readable. */
export const escapeKey = (key: string) =>
  PLAIN.test(key) ? key : escapeSegment(key).replaceAll('%3A', ':');

/** The distinct tags of both lists. Those of `inherited` have been checked before. */
export function checkTags(tags: readonly string[], inherited: readonly string[] = []): string[] {
  checkLimit('A list of tags', checkArray(tags, 'tags').length, MAX_TAGS, 'tags');
  const all = new Set(inherited);
  for (const tag of tags) all.add(checkText(tag, 'A tag', TAG_BYTES));
  checkLimit('A list of tags', all.size, MAX_TAGS, 'tags');
  return [...all];
}

/** A namespace's place among the others, and the names of its keys and tags. */
export class Scope {
  /** Its namespaces and revisions from the root, each escaped and followed by a colon. */
  readonly path: string;
  /** Tags leave revisions out, so that an invalidation reaches every version of a program. */
  readonly #tagPath: string;

  constructor(path = '') {
    this.path = path;
    this.#tagPath = path.replace(REVISIONS, '');
  }

  /** How events name it. */
  get label(): string {
    return this.#tagPath.slice(0, -1);
  }

  child(name: string): Scope {
    return this.descend(`${escapeSegment(checkText(name, 'A namespace', NAME_BYTES))}:`);
  }

  revised(revision: string | number | undefined): Scope {
    if (revision === undefined) return this;
    const text = Number.isFinite(revision) ? String(revision) : revision;
    return this.descend(`${REVISION}${escapeSegment(checkText(text, 'revision', NAME_BYTES))}:`);
  }

  /** The scope at a path that is relative to this one. */
  descend(path: string): Scope {
    if (typeof path !== 'string' || PATH.exec(path)?.[0] !== path) {
      throw invalid('A path', 'as export() gave it', path);
    }
    const full = this.path + path;
    checkLimit('A namespace', full.split(':').length - 1, MAX_DEPTH, 'levels and revisions');
    return new Scope(full);
  }

  /** A root key is its own id, which spares a hit the cost of building and hashing a string. */
  idOf(key: string): string {
    return this.path === '' && key.charCodeAt(0) !== 0 ? key : `\0${this.path}:${key}`;
  }

  ref(key: string): KeyRef {
    return { scope: this, key, id: this.idOf(checkText(key, 'A cache key', KEY_BYTES)) };
  }

  /** The full name of a tag that is invalidated here. */
  tagName(tag: string): string {
    return `${this.#tagPath}:${escapeKey(tag)}`;
  }

  /** The full names that an entry carries: each tag here, and in every namespace above. */
  tagNames(tags: readonly string[]): string[] {
    if (tags.length === 0) return [];
    const levels = this.#tagPath.split(':');
    const paths = levels.map((_, depth) => [...levels.slice(0, depth), ''].join(':'));
    return tags.flatMap((tag) => paths.map((path) => `${path}:${escapeKey(tag)}`));
  }
}

/** The tags that `tagNames` was given. */
export function tagsOf(names: readonly string[]): string[] {
  return names.filter((name) => name.startsWith(':')).map((name) => unescapeSegment(name.slice(1)));
}

/** Identifies a key between processes: its path, a colon, and its key. */
export function nameOf({ scope, key }: KeyRef): string {
  return `${scope.path}:${escapeKey(key)}`;
}

/** The inverse of `nameOf`. No segment of a path is empty, so the first empty one ends it. */
export function refNamed(name: string): KeyRef {
  const scope = new Scope(PATH.exec(name)?.[0]);
  const key = unescapeSegment(name.slice(scope.path.length + 1));
  return { scope, key, id: scope.idOf(key) };
}
