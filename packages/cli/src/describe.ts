// Formats and streams in words. Anyone may have stored them, so no field is taken for granted.

import type { StoredFormat, StoredStream } from '@beamstore/core';

/** The seconds in one tick; 0 if the stream does not say. */
export function tickOf({ time_base: base }: StoredStream): number {
  if (!base) return 0;
  const [num, den] = 'num' in base ? [base.num, base.den] : base;
  return den > 0 ? num / den : 0;
}

const secondsOf = (stream: StoredStream) => Number(stream.duration ?? 0) * tickOf(stream) || 0;

/** An item's length in seconds, if its format gives one. */
export function lengthOf({ duration, streams }: StoredFormat): number | undefined {
  const stated = Number(duration) / 1e6;
  const seconds = stated > 0 ? stated : Math.max(0, ...streams.map(secondsOf));
  return seconds > 0 && Number.isFinite(seconds) ? seconds : undefined;
}

export function kindOf({ codecpar, disposition }: StoredStream): string {
  const isCover = typeof disposition === 'number' ? disposition & 0x400 : disposition?.ATTACHED_PIC;
  return isCover ? 'cover' : String(codecpar?.codec_type ?? 'unknown');
}

/** Such as `aac, 48000 Hz, stereo, eng`. */
export function detailsOf({ codecpar = {}, metadata }: StoredStream): string {
  const { name, width, height, sample_rate, channels } = codecpar ?? {};
  const details = [
    name,
    width && height && `${width}x${height}`,
    metadata?.rotate && `rotated ${metadata.rotate}°`,
    sample_rate && `${sample_rate} Hz`,
    channels && (['mono', 'stereo'][channels - 1] ?? `${channels} channels`),
    metadata?.language,
    metadata?.filename,
    metadata?.title && `"${metadata.title}"`,
  ];
  return details.filter(Boolean).join(', ');
}
