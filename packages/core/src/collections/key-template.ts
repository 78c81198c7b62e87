import { checkText, isObject } from '../arguments.js';
import { escapeSegment } from '../contract/keys.js';
import { invalid } from '../errors.js';

type NamesIn<Template extends string> = Template extends `${string}{${infer Name}}${infer Rest}`
  ? Name | NamesIn<Rest>
  : never;

/** Makes a key from the parameters that its template names. */
export type KeyTemplate<Template extends string> = [NamesIn<Template>] extends [never]
  ? () => string
  : (parameters: Record<NamesIn<Template>, string | number | bigint>) => string;

const MAX_TEMPLATE_BYTES = 1024;
const PARAMETER = /\{(\w+)\}/;

function segment(name: string, value: unknown): string {
  if (typeof value === 'string') return escapeSegment(value);
  if (typeof value === 'bigint' || Number.isFinite(value)) return String(value);
  throw invalid(`The key's ${name}`, 'a string, a finite number or a bigint', value);
}

/**
 * Turns `'user:{id}:feed'` into a function from `{ id }` to a name for a collection, a lock or a
 * cached value. Values are escaped, so different ones never give the same name.
 */
export function keyTemplate<const Template extends string>(
  template: Template,
): KeyTemplate<Template> {
  // Literal text is at the even places, and the names of parameters at the odd ones.
  const parts = checkText(template, 'A key template', MAX_TEMPLATE_BYTES).split(PARAMETER);
  const literals = parts.filter((_, index) => index % 2 === 0);
  if (literals.some((text) => /[{}]/.test(text))) {
    throw invalid('A key template', 'text whose only braces are around a {name}', template);
  }
  if (literals.slice(1, -1).some((text) => !text.includes(':'))) {
    throw invalid('A key template', 'text with a colon between any two parameters', template);
  }
  return (parameters: unknown = {}) => {
    if (!isObject(parameters)) throw invalid(`A key's parameters`, 'an object', parameters);
    return parts
      .map((part, index) => (index % 2 ? segment(part, parameters[part]) : part))
      .join('');
  };
}
