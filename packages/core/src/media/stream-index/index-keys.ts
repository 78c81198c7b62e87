import type { ItemKeys } from '../catalogue/layout.js';
import type { ElementType } from '../types.js';
import { numberOf, type PayloadRef } from './packs.js';

/** An index is the packets, or the frames, of one stream. Its name is like `p0` or `f2`. */
export const indexName = (stream: number, type: ElementType) =>
  `${type === 'Packet' ? 'p' : 'f'}${stream}`;

/** The keys of one index. */
export class IndexKeys {
  readonly name: string;
  readonly records: string;
  readonly log: string;
  /** Where its header is. */
  readonly header: { key: string; field: Buffer };

  constructor(item: ItemKeys, name: string) {
    this.name = name;
    this.records = `${item.base}${name}`;
    this.log = `${this.records}:log`;
    this.header = { key: item.state, field: Buffer.from(name) };
  }

  payload(number: number): string {
    return `${this.records}:${number}`;
  }

  /** The lease of whoever is making an element's payload again. */
  resolving(arrival: number): string {
    return `${this.records}:resolving:${arrival}`;
  }

  /** The keys that hold these payloads, each once. */
  payloads(refs: (PayloadRef | null)[]): string[] {
    const numbers = new Set(refs.filter((ref) => ref !== null).map(numberOf));
    return Array.from(numbers, (number) => this.payload(number));
  }
}
