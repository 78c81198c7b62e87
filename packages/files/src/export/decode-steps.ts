// Mediabunny's MP4 muxer never lets the step before a keyframe be shorter than the step before that.
// In sound every packet is a keyframe, so all take the longest step so far: with a millisecond clock
// the track runs 3% slow, and after a gap each packet lasts as long as the gap. No option turns this
// off, so the step is corrected in the muxer's own state. A muxer of another shape is left alone.

import type { Output } from 'mediabunny';

interface Sample {
  timestamp: number;
  timescaleUnitsToNextSample: number;
}

interface IsobmffTrackState {
  timescale: number;
  /** The samples from the last keyframe on. */
  timestampProcessingQueue?: Sample[];
  /** The decode time of `lastSample`. */
  lastTimescaleUnits?: number | null;
  lastSample?: Sample | null;
}

interface IsobmffMuxer {
  processTimestamps?(track: IsobmffTrackState, keyframe?: Sample): void;
}

/** Has each keyframe of an MP4 or MOV file decoded at its own time, wherever the order allows. */
export function keepDecodeTimesInStep(output: Output): void {
  const muxer = (output as { _muxer?: IsobmffMuxer })._muxer;
  const process = muxer?.processTimestamps?.bind(muxer);
  if (!muxer || !process) return;
  muxer.processTimestamps = (track, keyframe) => {
    const isAlone = track.timestampProcessingQueue?.length === 1;
    process(track, keyframe);
    const { lastSample, lastTimescaleUnits: decoded, timescale } = track;
    if (!keyframe || !lastSample || typeof decoded !== 'number') return;
    const step = Math.round(keyframe.timestamp * timescale) - Math.round(decoded);
    // An open GOP may end after the next keyframe's time. The muxer's own step is right for that.
    if (step > 0 || isAlone) lastSample.timescaleUnitsToNextSample = Math.max(step, 1);
  };
}
