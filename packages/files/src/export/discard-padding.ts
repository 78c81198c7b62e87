// Matroska trims the end of a track by a DiscardPadding on its last block. Mediabunny has no option
// for one, and it cannot be added to the bytes afterwards, as the sizes around it would change. So it
// is added in the muxer's own tree of elements. A muxer of another shape is left alone.

import type { Output } from 'mediabunny';

const BLOCK_GROUP = 0xa0;
const DISCARD_PADDING = 0x75a2;

interface MatroskaTrackState {
  /** Its `id` counts from 1, in the order that tracks were added. */
  track: { id: number };
  chunkQueue: unknown[];
}

interface MuxerBlock {
  trackData: MatroskaTrackState;
  chunk: unknown;
}

interface MatroskaMuxer {
  addBlock?(track: MatroskaTrackState, chunk: unknown): void;
  createBlockElement?(block: MuxerBlock, ...rest: unknown[]): { id: number; data: unknown[] };
}

/** Has players of an MKV or WebM file drop this many seconds from the end of each track. */
export function discardPadding(output: Output, paddings: readonly number[]): void {
  const muxer = (output as { _muxer?: MatroskaMuxer })._muxer;
  const add = muxer?.addBlock?.bind(muxer);
  const create = muxer?.createBlockElement?.bind(muxer);
  if (!muxer || !add || !create || !paddings.some(Boolean)) return;

  const latest = new Map<MatroskaTrackState, unknown>();
  muxer.addBlock = (track, chunk) => {
    latest.set(track, chunk);
    add(track, chunk);
  };
  muxer.createBlockElement = (block, ...rest) => {
    const element = create(block, ...rest);
    const { trackData, chunk } = block;
    const seconds = paddings[trackData.track.id - 1];
    // The muxer waits while an open track has nothing queued, so this one has ended.
    const isLast = latest.get(trackData) === chunk && trackData.chunkQueue.length === 0;
    if (seconds && isLast && element.id === BLOCK_GROUP) {
      const nanoseconds = Buffer.alloc(8);
      nanoseconds.writeBigInt64BE(BigInt(Math.round(seconds * 1e9)));
      element.data.push({ id: DISCARD_PADDING, data: nanoseconds });
    }
    return element;
  };
}
