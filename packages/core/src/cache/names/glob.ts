import { checkText } from '../../arguments.js';
import { invalid } from '../../errors.js';

const PATTERN_BYTES = 8192;
const ANY = Symbol('*');
const ONE = Symbol('?');

type Token = string | typeof ANY | typeof ONE;

/** Text as a pattern that matches only itself. */
export function escapePattern(text: string): string {
  return text.replace(/[\\*?]/g, '\\$&');
}

function parse(pattern: string): Token[] {
  return Array.from(pattern.matchAll(/\\?./gsu), ([text]) => {
    if (text === '\\') throw invalid('A pattern', 'one that does not end in a lone \\', pattern);
    if (text === '*') return ANY;
    return text === '?' ? ONE : text.replace(/^\\/, '');
  });
}

/** A pattern in which `*` is any text, `?` is one character, and `\` makes the next one plain. */
export class Glob {
  /** The text that every match starts with. */
  readonly prefix: string;
  readonly #tokens: Token[];

  constructor(pattern: string) {
    this.#tokens = parse(checkText(pattern, 'A pattern', PATTERN_BYTES));
    const wild = this.#tokens.findIndex((token) => typeof token !== 'string');
    this.prefix = this.#tokens.slice(0, wild < 0 ? undefined : wild).join('');
  }

  /** Only ever returns to the latest `*`. A regular expression could take exponential time. */
  matches(text: string): boolean {
    if (!text.startsWith(this.prefix)) return false;
    const tokens = this.#tokens;
    const characters = [...text];
    let next = 0;
    let star: { next: number; at: number } | undefined;
    for (let at = 0; at < characters.length; ) {
      const token = tokens[next++];
      if (token === ANY) star = { next, at };
      else if (token === ONE || token === characters[at]) at++;
      else if (star) [next, at] = [star.next, ++star.at];
      else return false;
    }
    return tokens.slice(next).every((token) => token === ANY);
  }
}
