import type { ItemKeys } from '../catalogue/layout.js';
import type { ElementType } from '../types.js';
import { numberOf, type PayloadRef } from './packs.js';

/** An index is the packets, or the frames, of one stream. Its name is like `p0` or `f2`. */
export const indexName = (stream: number, type: ElementType) =>
  `${type === 'Packet' ? 'p' : 'f'}${stream}`;

export function parseIndexName(name: string): { stream: number; type: ElementType } | undefined {
  const [, kind, stream] = /^([pf])(\d+)$/.exec(name) ?? [];
  return stream ? { stream: Number(stream), type: kind === 'p' ? 'Packet' : 'Frame' } : undefined;
}

/** The keys of one index. */
export class IndexKeys {
  readonly name: string;
  readonly records: string;
  readonly log: string;
  readonly summaries: string;
  readonly segments: string;
  /** Where its header is. */
  readonly header: { key: string; field: Buffer };

  constructor(item: ItemKeys, name: string) {
    this.name = name;
    this.records = `${item.base}${name}`;
    this.log = `${this.records}:log`;
    this.summaries = `${this.records}:summaries`;
    this.segments = `${this.records}:segments`;
    this.header = { key: item.state, field: Buffer.from(name) };
  }

  payload(number: number): string {
    return `${this.records}:${number}`;
  }

  /** A map of the objects in the archive that no segment has: on their way in, or out. */
  get objects(): string {
    return `${this.records}:objects`;
  }

  /** The lease of whoever is uploading its segments. */
  get sealing(): string {
    return `${this.records}:sealing`;
  }

  /** The key of a segment's object, in the archive. */
  object(id: string): string {
    return `${this.records}:segment:${id}`;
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
