// Fields are Latin-1 strings here: one character a byte, so they compare as the bytes do.

import type { Span } from '../base/requests.js';
import { LIMITS } from '../contract/limits.js';

/** The fields from `start`, included, to `end`, excluded. */
export type TextSpan = readonly [start: string, end: string];

export const toText = (bytes: Buffer) => bytes.toString('latin1');
export const toBytes = (text: string) => Buffer.from(text, 'latin1');

export const ALL_FIELDS: TextSpan = ['', '\xff'.repeat(LIMITS.fieldBytes + 1)];

export const toTextSpan = ({ start, end }: Span): TextSpan => [
  toText(start),
  end ? toText(end) : ALL_FIELDS[1],
];

export const only = (field: string): TextSpan => [field, `${field}\0`];

/** How many of the sorted `fields` are below `field`. */
export function rankOf(fields: readonly string[], field: string): number {
  let [low, high] = [0, fields.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((fields[middle] as string) < field) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A union of spans. */
export class SpanSet {
  /** Starts and ends in turn, ascending. A field is in the set if an odd number are not above it. */
  readonly #edges: string[] = [];

  get spans(): TextSpan[] {
    return pairsOf(this.#edges);
  }

  has(field: string): boolean {
    return this.#edges.length > 0 && this.#edgesThrough(field) % 2 === 1;
  }

  add([start, end]: TextSpan): void {
    if (start >= end) return;
    const [from, to] = [rankOf(this.#edges, start), this.#edgesThrough(end)];
    this.#edges.splice(from, to - from, ...(from % 2 ? [] : [start]), ...(to % 2 ? [] : [end]));
  }

  /** The parts of a span that are not in the set, in order. */
  gapsIn([start, end]: TextSpan): TextSpan[] {
    if (start >= end) return [];
    const [from, to] = [this.#edgesThrough(start), rankOf(this.#edges, end)];
    const inside = this.#edges.slice(from, to);
    return pairsOf([...(from % 2 ? [] : [start]), ...inside, ...(to % 2 ? [] : [end])]);
  }

  #edgesThrough(field: string): number {
    const rank = rankOf(this.#edges, field);
    return this.#edges[rank] === field ? rank + 1 : rank;
  }
}

function pairsOf(edges: string[]): TextSpan[] {
  const spans: TextSpan[] = [];
  for (let at = 0; at < edges.length; at += 2) spans.push(edges.slice(at, at + 2) as never);
  return spans;
}
