import type { Stream } from '@beamstore/core';
import { reduced } from '../fields/picture.js';
import type { Track } from './track.js';

export type Rate = [num: number, den: number];

const USUAL_RATES: Rate[] = [24, 25, 30, 48, 50, 60, 100, 120].flatMap((rate): Rate[] =>
  rate % 25 === 0
    ? [[rate, 1]]
    : [
        [rate, 1],
        [rate * 1000, 1001],
      ],
);

/** A clock of milliseconds, or a dropped picture, puts a measured rate off by less than this. */
const TOLERANCE = 0.02;

/** A fraction of a stream's, in either form, as a number. It is `NaN` where there is none. */
export function ratioOf(ratio: unknown): number {
  const { num, den } = Array.isArray(ratio) ? { num: ratio[0], den: ratio[1] } : Object(ratio);
  return num > 0 && den > 0 ? num / den : Number.NaN;
}

/** The rate that a stream states. */
export const statedRate = ({ avg_frame_rate, r_frame_rate }: Stream): number =>
  ratioOf(avg_frame_rate) || ratioOf(r_frame_rate);

/** A track's pictures in a second: as stated or else measured, and as the usual rate that is nearest. */
export async function frameRateOf(track: Track): Promise<Rate> {
  const { stream } = track;
  const tick = ratioOf(stream.time_base);
  const rate =
    statedRate(stream) ||
    Number(stream.nb_frames) / (Number(stream.duration) * tick) ||
    1 / (Number((await track.find('first'))?.duration) * tick);
  const errorOf = (usual: Rate) => Math.abs(ratioOf(usual) / rate - 1);
  const nearest = USUAL_RATES.reduce((best, usual) =>
    errorOf(usual) < errorOf(best) ? usual : best,
  );
  if (errorOf(nearest) < TOLERANCE) return nearest;
  return reduced(Math.round(rate * 1000), 1000) ?? [25, 1];
}
