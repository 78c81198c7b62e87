import { mapConcurrently } from '@beamstore/core/adapter';
import type { S3Bucket } from './bucket.js';

/** A page costs far more than asking for one object, so it has to settle at least this many. */
const NAMES_WORTH_A_PAGE = 3;
/** Pages to read before judging that, as names that are near each other on the whole have gaps. */
const TRIAL_PAGES = 3;

function commonPrefix(first: string, last: string): string {
  let length = 0;
  while (length < first.length && first[length] === last[length]) length++;
  return first.slice(0, length);
}

/**
 * How many of these objects exist. S3 lists in order, so a page that starts at the first name
 * settles every name up to its end. Names that are far apart are asked for one by one instead.
 */
export async function countExisting(bucket: S3Bucket, names: string[], atOnce: number) {
  let unsettled = names.toSorted();
  let count = 0;
  for (let pages = 0; unsettled.length >= NAMES_WORTH_A_PAGE; pages++) {
    const settled = names.length - unsettled.length;
    if (pages >= TRIAL_PAGES && settled < pages * NAMES_WORTH_A_PAGE) break;
    const [first, last] = [unsettled[0], unsettled.at(-1)] as [string, string];
    const page = await bucket.list(commonPrefix(first, last), { after: first.slice(0, -1) });
    const listed = new Set(page.names);
    count += unsettled.filter((name) => listed.has(name)).length;
    const end = page.names.at(-1) ?? '';
    unsettled = page.next ? unsettled.filter((name) => name > end) : [];
  }
  const exist = await mapConcurrently(unsettled, atOnce, (name) => bucket.has(name));
  return count + exist.filter(Boolean).length;
}
