import type { IDriver } from '../../contract/driver.js';
import { hasCode } from '../../errors.js';
import { SegmentDirectory } from '../segments/segment-directory.js';
import type { SegmentRef } from '../segments/segment-ref.js';
import { decodeHeader } from '../stream-index/header.js';
import type { IndexKeys } from '../stream-index/index-keys.js';

/** An index's segments as they are stored, whatever this process has cached. */
export interface ListedSegments {
  directory: SegmentDirectory | undefined;
  refs: SegmentRef[];
  /** The header names a directory that cannot be read. */
  isDamaged: boolean;
}

/** It needs no token, and without a header it goes by the directory alone. */
export async function listedSegments(driver: IDriver, keys: IndexKeys): Promise<ListedSegments> {
  const source = { driver, key: keys.segments, uncached: true };
  async function named(): Promise<string | null | undefined> {
    const header = await driver.entry(keys.header.key, keys.header.field);
    return header && decodeHeader(header).directory;
  }
  for (;;) {
    const id = await named();
    const refs: SegmentRef[] = [];
    try {
      if (id === null) return { directory: undefined, refs, isDamaged: false };
      const directory = await (id
        ? SegmentDirectory.open(source, id)
        : SegmentDirectory.current(source));
      for await (const ref of directory?.segments() ?? []) refs.push(ref);
      return { directory, refs, isDamaged: false };
    } catch (error) {
      if (!hasCode(error, 'CORRUPT_DATA')) throw error;
      if ((await named()) === id) return { directory: undefined, refs: [], isDamaged: true };
    }
  }
}
