import { createHash } from 'node:crypto';
import { BeamstoreError } from '../../errors.js';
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

/** The key of a call. No JSON starts with `#`, so a hash is never taken for arguments. */
export function argumentKey(name: string, args: readonly unknown[]): string {
  const text = describeArguments(args);
  return `${name}:${text.length > LONGEST_PLAIN ? `#${digest(text)}` : text}`;
}
