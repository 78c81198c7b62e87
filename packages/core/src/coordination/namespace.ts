import { checkText } from '../arguments.js';
import { escapePrefix, escapeSegment } from '../contract/keys.js';

const MAX_PREFIX_BYTES = 1024;
const MAX_NAME_BYTES = 8192;

export const checkPrefix = (prefix: unknown = 'beamstore') =>
  checkText(prefix, 'prefix', MAX_PREFIX_BYTES);

/** The name of an item, a lock, a collection or something limited. */
export const checkName = (name: unknown, what: string) => checkText(name, what, MAX_NAME_BYTES);

/** Names the partitions under a user's prefix. */
export class Namespace {
  readonly #prefix: string;

  constructor(prefix?: string) {
    this.#prefix = escapePrefix(checkPrefix(prefix));
  }

  /** `<prefix>:{<kind>:<name>…}`. The colon keeps these apart from the media layer's partitions. */
  partition(kind: string, ...names: string[]): string {
    return `${this.#prefix}:{${kind}:${names.map(escapeSegment).join(':')}}`;
  }

  /** `partition`, for when only the last name changes from call to call. */
  partitions(kind: string, ...names: string[]): (last: string) => string {
    const start = this.partition(kind, ...names, '').slice(0, -1);
    return (last) => `${start}${escapeSegment(last)}}`;
  }
}
