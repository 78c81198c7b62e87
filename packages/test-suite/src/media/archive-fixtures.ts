import { BeamstoreError, type Capabilities, MediaStore, type Packet } from '@beamstore/core';
import { BaseStore } from '@beamstore/core/adapter';
import type { Case } from '../case.js';
import { times } from '../fixtures.js';
import { type MediaContext, mediaCase, packet } from './fixtures.js';

/** An archive in memory, which can be looked into, damaged and taken away. */
export class TestArchive extends BaseStore {
  readonly capabilities: Capabilities = { keys: true };
  readonly values = new Map<string, Buffer>();
  readonly location: string;
  isAway = false;
  /** Runs after each upload of an object. */
  afterUpload: (() => unknown) | undefined;

  constructor(location = 'test:archive') {
    super();
    this.location = location;
  }

  /** The keys of its segments' objects, oldest first. */
  get objects(): string[] {
    return [...this.values.keys()].filter((key) => key.includes(':segment:'));
  }

  holds(text: string): boolean {
    return [...this.values.values()].some((value) => value.includes(text));
  }

  protected doGet(key: string): Buffer | undefined {
    const value = this.#reach().get(key);
    return value && Buffer.from(value);
  }

  protected async doSet(key: string, value: Buffer): Promise<void> {
    this.#reach().set(key, Buffer.from(value));
    if (key.includes(':segment:')) await this.afterUpload?.();
  }

  protected doDelete(key: string): boolean {
    return this.#reach().delete(key);
  }

  protected doKeys(prefix: string): string[] {
    return [...this.#reach().keys()].filter((key) => key.startsWith(prefix));
  }

  #reach(): Map<string, Buffer> {
    if (this.isAway) throw new BeamstoreError('UNAVAILABLE', 'The archive is away.');
    return this.values;
  }
}

/** A picture every half second from the `first` on, and a keyframe every 2 s: 120 to a segment. */
export const halfSeconds = (count: number, first = 0): Packet[] =>
  times(count, (nth) => packet((first + nth) * 50, { flags: { KEY: (first + nth) % 4 === 0 } }));

/** Here `media` has an archive, and `plain` is the same store without one. */
export interface ArchiveContext extends MediaContext {
  archive: TestArchive;
  plain: MediaStore;
}

export function archiveCase(name: string, run: (context: ArchiveContext) => Promise<void>): Case {
  return mediaCase(name, async (context) => {
    const archive = new TestArchive();
    const media = new MediaStore({ driver: context.adapter, prefix: context.mediaPrefix, archive });
    try {
      await run({ ...context, media, archive, plain: context.media });
    } finally {
      // Work in the background must not add keys after the suite has removed them.
      await archive.close();
    }
  });
}
