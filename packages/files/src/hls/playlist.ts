import { toSeconds } from '../export/clock.js';
import type { Listing } from './segment-index.js';

/** A media playlist. It holds numbers only, and nothing that a user wrote. */
export function playlistOf({ sequence, segments, longest, ended }: Listing): string {
  const lines = [
    '#EXTM3U',
    '#EXT-X-VERSION:7',
    `#EXT-X-TARGETDURATION:${Math.round(toSeconds(longest))}`,
    `#EXT-X-MEDIA-SEQUENCE:${sequence}`,
    '#EXT-X-MAP:URI="init.mp4"',
    ...segments.flatMap(({ pts, start, end }) => [
      // The title tells a player where it is on the item's own clock.
      `#EXTINF:${toSeconds(end - start).toFixed(6)},${toSeconds(start).toFixed(6)}`,
      `segment_${pts}.m4s`,
    ]),
    ...(ended ? ['#EXT-X-ENDLIST'] : []),
  ];
  return `${lines.join('\n')}\n`;
}
