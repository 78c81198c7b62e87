import { escapeSegment } from '../contract/keys.js';
import { invalid } from '../errors.js';

/** Makes text from a call. */
export type Template = (self: unknown, args: readonly unknown[]) => string;

const PLACEHOLDER = /\{((?:\d+|this)(?:\.[^.{}]+)*)\}/;
const SCALARS = ['string', 'number', 'bigint', 'boolean'];

function lookUp(placeholder: string, self: unknown, args: readonly unknown[]): string {
  const [first, ...fields] = placeholder.split('.');
  let value = first === 'this' ? self : args[Number(first)];
  for (const field of fields) value = (value as Record<string, unknown> | undefined)?.[field];
  if (SCALARS.includes(typeof value)) return String(value);
  throw invalid(`{${placeholder}} in a template`, 'a string, number, bigint or boolean', value);
}

/**
 * Reads text with placeholders such as `{0}`, `{1.id}` and `{this.tenant}`. With `distinct`, the
 * values of a template that has several are escaped, so that a colon cannot move between them.
 */
export function toTemplate(text: string, distinct: boolean): Template {
  if (typeof text !== 'string') throw invalid('A template', 'a string or a function', text);
  const parts = text.split(PLACEHOLDER);
  if (parts.some((part, at) => at % 2 === 0 && /\{[\w.]*\}/.test(part))) {
    throw invalid('A template', 'text with placeholders such as {0}, {0.id} or {this.id}', text);
  }
  const protect = distinct && parts.length > 3 ? escapeSegment : String;
  return (self, args) =>
    parts.map((part, at) => (at % 2 === 0 ? part : protect(lookUp(part, self, args)))).join('');
}
