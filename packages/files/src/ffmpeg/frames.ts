import { BeamstoreError, type Frame } from '@beamstore/core';
import { constants } from './binding.js';
import { readPlanes, writePlanes } from './planes.js';
import type { AvFrame } from './shapes.js';
import { fromPicture, fromSound, toPicture, toSound } from './signal.js';
import {
  fromFlags,
  fromRational,
  fromSideData,
  fromTimestamp,
  stated,
  toFlags,
  toNumber,
  toRational,
  toSideData,
  toTimestamp,
} from './values.js';

const pictureTypes = () => constants('AV_PICTURE_TYPE_');

function pictureFields(source: AvFrame) {
  const [type] = [...pictureTypes()].find(([, code]) => code > 0 && code === source.pictType) ?? [];
  return { ...fromPicture(source), pict_type: type, repeat_pict: source.repeatPict || undefined };
}

/**
 * A copy of a node-av frame of pictures or sound, with its side data, as the store takes it. It has
 * no `stream_index`, so write it with the option `stream`.
 */
export function fromFrame(source: AvFrame): Frame & { data: Buffer[] } {
  return stated({
    type: 'Frame',
    // Where packets have no pts, a decoder works one out.
    pts: fromTimestamp(source.pts) ?? fromTimestamp(source.bestEffortTimestamp),
    duration: fromTimestamp(source.duration) || undefined,
    time_base: fromRational(source.timeBase),
    flags: fromFlags('AV_FRAME_FLAG_', source.flags),
    ...(source.width > 0
      ? pictureFields(source)
      : { ...fromSound(source), nb_samples: source.nbSamples }),
    side_data: fromSideData('AV_FRAME_DATA_', (type) => source.getSideData(type)),
    ...readPlanes(source),
  });
}

/** Makes a node-av frame, new or used, a copy of a stored one, and gives it. It stays yours to free. */
export function toFrame<T extends AvFrame>(frame: Frame, target: T): T {
  const { data, linesize, pts } = frame;
  if (!data) {
    throw new BeamstoreError('PAYLOAD_MISSING', `The frame at pts ${pts} has no planes to copy.`);
  }
  target.free();
  target.alloc();
  if (frame.width) toPicture(frame, target);
  else toSound(frame, target);
  target.nbSamples = toNumber(frame.nb_samples);
  writePlanes(data, linesize, target);

  target.pts = toTimestamp(pts);
  target.duration = toTimestamp(frame.duration, 0n);
  target.timeBase = toRational(frame.time_base);
  target.flags = toFlags('AV_FRAME_FLAG_', frame.flags);
  target.pictType = pictureTypes().get(String(frame.pict_type)) ?? 0;
  target.repeatPict = toNumber(frame.repeat_pict);
  toSideData('AV_FRAME_DATA_', frame.side_data, (type, bytes) =>
    bytes.copy(target.newSideData(type, bytes.length)),
  );
  return target;
}
