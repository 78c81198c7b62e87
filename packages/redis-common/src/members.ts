// A map's entry is one member of a sorted set: its field, recoded to hold no zero byte and to
// sort as before, then a zero, then its value.
//
// Making room for the zero means that two byte values must share a code. They are C0 and C1,
// which UTF-8 never uses and big-endian numbers, full of 00 and FF, seldom do.

import type { MapEntry } from '@beamstore/core';
import type { Span } from '@beamstore/core/adapter';
import type { Argument } from './transport.js';

const RARE = 0xc0;
const ESCAPE = 0xc1;
const INCLUDED = '['.charCodeAt(0);
const EXCLUDED = '('.charCodeAt(0);

function recodedLength(field: Buffer): number {
  let length = field.length;
  for (let i = 0; i < field.length; i++) if (field[i] === RARE || field[i] === ESCAPE) length++;
  return length;
}

function recode(field: Buffer, target: Buffer, start: number): void {
  let at = start;
  for (let i = 0; i < field.length; i++) {
    const byte = field[i] as number;
    if (byte < RARE) target[at++] = byte + 1;
    else if (byte > ESCAPE) target[at++] = byte;
    else {
      target[at++] = ESCAPE;
      target[at++] = byte - RARE + 1;
    }
  }
}

export function toMember(field: Buffer, value?: Buffer): Buffer {
  const end = recodedLength(field);
  const member = Buffer.allocUnsafe(end + 1 + (value?.length ?? 0));
  recode(field, member, 0);
  member[end] = 0;
  if (value) member.set(value, end + 1);
  return member;
}

/** The entry, in bytes of its own; `undefined` for a member that `toMember` did not make. */
export function fromMember(member: Buffer): MapEntry | undefined {
  const end = member.indexOf(0);
  if (end < 0) return undefined;
  const copy = Buffer.from(member);
  let length = 0;
  for (let i = 0; i < end; i++) {
    const code = member[i] as number;
    if (code === ESCAPE) copy[length++] = RARE + (member[++i] as number) - 1;
    else copy[length++] = code < ESCAPE ? code - 1 : code;
  }
  return { field: copy.subarray(0, length), value: copy.subarray(end + 1) };
}

function toBound(kind: number, field: Buffer): Buffer {
  const bound = Buffer.allocUnsafe(1 + recodedLength(field));
  bound[0] = kind;
  recode(field, bound, 1);
  return bound;
}

/** A span as the `min` and `max` of Redis's commands by lex. */
export function toLexRange({ start, end }: Span): [min: Argument, max: Argument] {
  return [toBound(INCLUDED, start), end ? toBound(EXCLUDED, end) : '+'];
}
