// An object that no segment has is on record in its index's map of objects: from before it is
// uploaded until its segment is listed, and from when that is removed until it has been deleted.

import type { Write } from '../../contract/commit.js';
import type { IndexKeys } from '../stream-index/index-keys.js';

/** Whoever changes what an index has in the archive holds a lease of this length. */
export const SEALING_LEASE_MS = 5000;

const UPLOADING = 'uploading ';

/** The state of an object that is to be deleted. */
export const GARBAGE = Buffer.from('garbage');

/** The state of an object on its way in, perhaps to replace another. */
export const uploading = (replaces = '') => Buffer.from(UPLOADING + replaces);

/** The id of the object that one on its way in is to replace. */
export const replacedBy = (state: Buffer) =>
  state.equals(GARBAGE) ? undefined : state.toString('latin1', UPLOADING.length) || undefined;

/** Where an object is on record. */
export const recordOf = (keys: IndexKeys, object: string) => ({
  key: keys.objects,
  field: Buffer.from(object),
});

export const asGarbage = (keys: IndexKeys, object: string): Write => ({
  type: 'put',
  ...recordOf(keys, object),
  value: GARBAGE,
});
