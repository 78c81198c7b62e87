import { isNested } from './values.js';

/** The models of a generated client. */
export type Models = Record<string, { fields: { name: string; kind: string; type: string }[] }>;

/** A foreign key: rows of `from` point at these `fields` of `to`. */
interface Reference {
  from: string;
  to: string;
  fields: string[];
}

const MODEL = /^\s*model\s+(\w+)\s*\{(.*?)^\s*\}/gms;
const REFERENCE = /^\s*\w+\s+(\w+).*@relation\(.*\breferences\s*:\s*\[?([\w\s,]+)/gm;
const ONLY_READS = ['select', 'include', 'omit', 'where'];

/** The client's own list of models does not say which side of a relation holds the key. */
function referencesIn(text: string): Reference[] {
  return [...text.matchAll(MODEL)].flatMap(([, from = '', body = '']) =>
    [...body.matchAll(REFERENCE)].map(([, to = '', fields = '']) => ({
      from,
      to,
      fields: fields.split(',').map((field) => field.trim()),
    })),
  );
}

/** Finds the models that a query touches. Where arguments could mean two things, both count. */
export class Schema {
  readonly #models: Models;
  readonly #references: Reference[];

  constructor(models: Models, text: string) {
    this.#models = models;
    this.#references = referencesIn(text);
  }

  has(model: string): boolean {
    return Object.hasOwn(this.#models, model);
  }

  /** Those that it includes, selects, counts, filters by or orders by. */
  readBy(model: string, args: object): Set<string> {
    const found = new Set([model]);
    this.#walk([model], args, found, new Set());
    return found;
  }

  /** Those that it writes, nested or not, and those that the database may change in turn. */
  writtenBy(model: string, operation: string, args: object): Set<string> {
    const found = new Set([model]);
    const names = new Set([operation]);
    for (const [name, part] of Object.entries(args)) {
      if (!ONLY_READS.includes(name)) this.#walk([model], part, found, names);
    }
    if (operation.startsWith('create')) return found;
    const deletes = names.has('delete') || names.has('deleteMany');
    const cascaded = new Set<string>();
    // A set's iterator also visits what is added meanwhile.
    for (const changed of found) {
      for (const { from, to, fields } of this.#references) {
        const follows = deletes || cascaded.has(to) || fields.some((field) => names.has(field));
        if (to === changed && follows) for (const set of [found, cascaded]) set.add(from);
      }
    }
    return found;
  }

  /** `within` is every model on the way down, since a relation may be named like a keyword. */
  #walk(within: string[], node: unknown, found: Set<string>, names: Set<string>): void {
    if (!isNested(node)) return;
    const relations = within
      .flatMap((model) => this.#models[model]?.fields ?? [])
      .filter(({ kind }) => kind === 'object');
    for (const [name, part] of Object.entries(node)) {
      if (part === undefined || part === false) continue;
      const countsAll = name === '_count' && part === true;
      const targets = relations
        .filter((relation) => countsAll || relation.name === name)
        .map(({ type }) => type);
      names.add(name);
      for (const target of targets) found.add(target);
      this.#walk([...new Set([...within, ...targets])], part, found, names);
    }
  }
}
