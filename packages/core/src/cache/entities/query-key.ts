import { checkOptions, checkText, isObject } from '../../arguments.js';
import { escapeSegment } from '../../contract/keys.js';
import { checkLimit, invalid } from '../../errors.js';
import { describeArguments, digest } from '../functions/argument-key.js';
import { escapePattern } from '../names/glob.js';

/** Identifies an entity. `1` and `'1'` are the same. */
export type EntityId = string | number | bigint;

/** Identifies a query's result or, for `dropQueries`, selects some. */
export interface Query {
  name: string;
  /** For `dropQueries`, the queries whose arguments have these fields, at any depth. */
  args?: object | undefined;
  /** What the query is a field of, such as the user whose photos it lists. */
  parent?: EntityId | undefined;
}

const MAX_FIELDS = 500;

export function checkId(id: unknown, what: string): string {
  if (typeof id === 'bigint' || Number.isFinite(id)) return String(id);
  if (typeof id !== 'string') throw invalid(what, 'a string, number or bigint', id);
  return checkText(id, what, 512);
}

const isFields = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && Object.prototype.toString.call(value) === '[object Object]';

/** A short hash for each field that has a value, with its path. */
function marksOf(value: unknown, path: readonly string[]): string[] {
  if (value === undefined) return [];
  if (!isFields(value)) return [`|${digest(describeArguments([path, value])).slice(0, 10)}`];
  return Object.entries(value).flatMap(([name, field]) => marksOf(field, [...path, name]));
}

/**
 * A query's key lists its fields' marks in order, so that one pattern finds the queries which have
 * all of some fields. A hash of the whole follows, so that keys never rest on the short marks.
 */
export function describeQuery(query: Query) {
  const { name, args, parent } = checkOptions(query, ['name', 'args', 'parent'], 'a query');
  const start = `query:${escapeSegment(checkText(name, `A query's name`, 128))}:`;
  const owner = parent === undefined ? undefined : digest(checkId(parent, 'parent')).slice(0, 22);
  const whole = digest(describeArguments([args]));
  const marks = marksOf(args, []).sort();
  checkLimit('A query', marks.length, MAX_FIELDS, 'fields');
  const tags = owner === undefined ? [start] : [start, start + owner];
  return {
    key: `${start}${owner ?? ''}:${marks.join('')}:${whole}`,
    tags,
    /** How to select the queries that this describes. */
    selector:
      marks.length === 0
        ? { tags: tags.slice(-1) }
        : { pattern: `${escapePattern(start)}${owner ?? '*'}:*${marks.join('*')}*` },
  };
}
