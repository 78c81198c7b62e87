import { toSeconds } from '../export/clock.js';
import type { Listing } from './segment-index.js';

/** A media playlist. It holds numbers only, and nothing that a user wrote. */
export function playlistOf(listing: Listing, withSound: boolean): string {
  const { sequence, segments, longest, ended, hidden } = listing;
  const query = withSound ? '' : '?sound=false';
  // A player of a live item starts at its newest segments, unless it is told otherwise.
  const skipped = ended && hidden && hidden.pts === segments[0]?.pts && hidden.until - hidden.time;
  const lines = [
    '#EXTM3U',
    '#EXT-X-VERSION:7',
    `#EXT-X-TARGETDURATION:${Math.round(toSeconds(longest))}`,
    `#EXT-X-MEDIA-SEQUENCE:${sequence}`,
    ...(skipped ? [`#EXT-X-START:TIME-OFFSET=${toSeconds(skipped).toFixed(6)},PRECISE=YES`] : []),
    `#EXT-X-MAP:URI="init.mp4${query}"`,
    ...segments.flatMap(({ pts, start, end }) => [
      // The title tells a player where it is on the item's own clock.
      `#EXTINF:${toSeconds(end - start).toFixed(6)},${toSeconds(start).toFixed(6)}`,
      `segment_${pts}.m4s${query}`,
    ]),
    ...(ended ? ['#EXT-X-ENDLIST'] : []),
  ];
  return `${lines.join('\n')}\n`;
}
