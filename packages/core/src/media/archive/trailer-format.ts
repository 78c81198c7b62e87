import { checkFormat, decodeFormat } from '../format.js';

const MAX_FORMAT_BYTES = 64 * 1024;

/** What each object repeats of its item's format: all of it, or else what playing it takes. */
export function trailerFormat(name: string, bytes: Buffer | undefined): Buffer | null {
  if (!bytes || bytes.length <= MAX_FORMAT_BYTES) return bytes ?? null;
  const streams = decodeFormat(name, bytes).streams.map(
    ({ time_base, codecpar, pts_wrap_bits }) => {
      const isPlayed = codecpar?.codec_type !== 'attachment';
      return {
        time_base,
        pts_wrap_bits,
        codecpar: isPlayed ? codecpar : { codec_type: 'attachment' },
      };
    },
  );
  const reduced = checkFormat({ streams }, name).bytes;
  return reduced.length <= 4 * MAX_FORMAT_BYTES ? reduced : null;
}
