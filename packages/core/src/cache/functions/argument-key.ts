import { createHash } from 'node:crypto';
import { BeamstoreError } from '../../errors.js';
import { intoValue } from '../encoding/tree-values.js';
import { toTree } from '../encoding/value-tree.js';

const LONGEST_PLAIN = 200;

function unkeyable(path: string, found: string): BeamstoreError {
  const message = `Argument ${path} is ${found}, from which no cache key can be made. Give a key option.`;
  return new BeamstoreError('INVALID_ARGUMENT', message);
}

export const digest = (text: string) => createHash('sha256').update(text).digest('base64url');

/** Text that is the same for equal arguments, in whatever order their fields are, and no others. */
export function describeArguments(args: readonly unknown[]): string {
  return JSON.stringify(toTree(args, { text: true, sorted: true }, unkeyable)).slice(1, -1);
}

/** A call whose key was made from its arguments. */
export interface KeyedCall<Args> {
  key: string;
  /** The arguments that the key stands for: those given, or a copy if they have changed since. */
  args(): Args;
}

/** A loader starts after its call has returned, and by then the caller may have reused an object. */
export function keyedCall<Args extends unknown[]>(name: string, args: Args): KeyedCall<Args> {
  const text = describeArguments(args);
  function isUnchanged(): boolean {
    try {
      return args.every((arg) => typeof arg !== 'object') || describeArguments(args) === text;
    } catch {
      return false;
    }
  }
  return {
    // No JSON starts with `#`, so a hash is never taken for arguments.
    key: `${name}:${text.length > LONGEST_PLAIN ? `#${digest(text)}` : text}`,
    args: () => (isUnchanged() ? args : (intoValue(JSON.parse(`[${text}]`)) as Args)),
  };
}
