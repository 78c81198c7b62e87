// Every use of Mediabunny's private parts. Each is there because no option does the same, and each
// throws if the part that it needs is gone. package.json allows only the minor version that is tested.

import { BeamstoreError } from '@beamstore/core';
import type { Output } from 'mediabunny';
import { element, ID } from '../fields/ebml.js';
import type { matroskaAdditions, Replacements } from './additions/matroska.js';

function missing(part: string): BeamstoreError {
  const message = `This version of Mediabunny has no ${part}, which Beamstore needs. Install the version that Beamstore names.`;
  return new BeamstoreError('MISSING_DEPENDENCY', message);
}

/** An object, if it has these fields. */
function having<T extends object>(owner: T | undefined | null, ...fields: (keyof T & string)[]): T {
  const absent = fields.find((field) => !owner || !(field in owner));
  if (absent || !owner) throw missing(`_muxer with ${absent}`);
  return owner;
}

const muxerOf = <T extends object>(output: Output, ...fields: (keyof T & string)[]) =>
  having((output as { _muxer?: T })._muxer, ...fields);

interface Sample {
  timestamp: number;
  timescaleUnitsToNextSample: number;
}

interface IsobmffTrackState {
  timescale: number;
  /** The samples from the last keyframe on. */
  timestampProcessingQueue: Sample[];
  /** The decode time of `lastSample`. */
  lastTimescaleUnits: number | null;
  lastSample: Sample | null;
}

interface IsobmffMuxer {
  processTimestamps(track: IsobmffTrackState, keyframe?: Sample): void;
}

/**
 * Has each keyframe of an MP4 or MOV file decoded at its own time, wherever the order allows.
 *
 * The muxer never lets the step before a keyframe be shorter than the step before that. In sound
 * every packet is a keyframe, so all take the longest step so far: with a millisecond clock the
 * track runs 3% slow, and after a gap each packet lasts as long as the gap.
 */
export function keepDecodeTimesInStep(output: Output): void {
  const muxer = muxerOf<IsobmffMuxer>(output, 'processTimestamps');
  const process = muxer.processTimestamps.bind(muxer);
  muxer.processTimestamps = (track, keyframe) => {
    having(track, 'timescale', 'timestampProcessingQueue', 'lastTimescaleUnits', 'lastSample');
    const isAlone = track.timestampProcessingQueue.length === 1;
    process(track, keyframe);
    const { lastSample, lastTimescaleUnits: decoded, timescale } = track;
    if (!keyframe || !lastSample || decoded === null) return;
    const step = Math.round(keyframe.timestamp * timescale) - Math.round(decoded);
    // An open GOP may end after the next keyframe's time. The muxer's own step is right for that.
    if (step > 0 || isAlone)
      having(lastSample, 'timescaleUnitsToNextSample').timescaleUnitsToNextSample = Math.max(
        step,
        1,
      );
  };
}

/** An element in the muxer's tree. Bytes among its children are written as they are. */
interface TreeElement {
  id: number;
  data: unknown[];
}

interface MatroskaTrackState {
  /** Its `id` counts from 1, in the order that tracks were added. */
  track: { id: number };
  chunkQueue: unknown[];
}

interface Chunk {
  data: Uint8Array;
}

interface MatroskaMuxer {
  segmentInfo: TreeElement;
  tracksElement: TreeElement;
  ebmlWriter: { writeEBML(bytes: Uint8Array): void };
  tagsElement: TreeElement | null;
  createTracks(): void;
  maybeCreateTags(): void;
  createSegment(): void;
  addBlock(track: MatroskaTrackState, chunk: Chunk): void;
  createBlockElement(
    block: { trackData: MatroskaTrackState; chunk: Chunk },
    ...rest: unknown[]
  ): TreeElement;
}

function replaceIn(parent: TreeElement, replacements: Replacements): void {
  const kept = having(parent, 'data')
    .data.flat()
    .filter((child) => !replacements.has(Object(child).id));
  const isFirst = replacements.has(ID.Targets);
  parent.data = isFirst ? [...replacements.values(), ...kept] : [...kept, ...replacements.values()];
}

/** Adds elements to the header of an MKV or WebM file. In its bytes, they would move what follows. */
export function addToMatroskaHeader(
  output: Output,
  additions: ReturnType<typeof matroskaAdditions>,
): void {
  const muxer = muxerOf<MatroskaMuxer>(
    output,
    'createTracks',
    'createSegment',
    'maybeCreateTags',
    'tagsElement',
    'segmentInfo',
    'tracksElement',
  );
  const { createTracks, createSegment, maybeCreateTags } = muxer;
  muxer.maybeCreateTags = () => {
    maybeCreateTags.call(muxer);
    for (const tag of muxer.tagsElement?.data ?? [])
      replaceIn(tag as TreeElement, additions.fileTag);
  };
  muxer.createTracks = () => {
    createTracks.call(muxer);
    for (const entry of muxer.tracksElement.data as TreeElement[]) {
      const child = (id: number) =>
        entry.data.flat().find((one) => Object(one).id === id) as TreeElement | undefined;
      const added = additions.tracks[Number(child(ID.TrackNumber)?.data) - 1];
      if (!added) throw missing('track numbers in its tracksElement');
      const video = child(ID.Video);
      if (video) replaceIn(video, added.video);
      replaceIn(entry, added.entry);
    }
  };
  muxer.createSegment = () => {
    replaceIn(muxer.segmentInfo, additions.info);
    createSegment.call(muxer);
    having(muxer, 'ebmlWriter').ebmlWriter.writeEBML(additions.afterHeader);
  };
}

/** What to change in the blocks of one track. */
export interface BlockChanges {
  /** The seconds that players are to drop from the end of the last. */
  padding: number;
  /** Payloads to write in turn, in place of those that the muxer makes. It takes only WebVTT. */
  payloads?: Uint8Array[] | undefined;
}

export function changeMatroskaBlocks(output: Output, tracks: readonly BlockChanges[]): void {
  const muxer = muxerOf<MatroskaMuxer>(output, 'addBlock', 'createBlockElement');
  const [add, create] = [muxer.addBlock, muxer.createBlockElement];
  const changesOf = (state: MatroskaTrackState) =>
    tracks[having(state, 'track', 'chunkQueue').track.id - 1];
  const latest = new Map<MatroskaTrackState, Chunk>();
  muxer.addBlock = (track, chunk) => {
    latest.set(track, chunk);
    chunk.data = changesOf(track)?.payloads?.shift() ?? having(chunk, 'data').data;
    add.call(muxer, track, chunk);
  };
  muxer.createBlockElement = (block, ...rest) => {
    const made = create.call(muxer, block, ...rest);
    const { trackData, chunk } = having(block, 'trackData', 'chunk');
    const seconds = changesOf(trackData)?.padding;
    // The muxer waits while an open track has nothing queued, so this one has ended.
    const isLast = latest.get(trackData) === chunk && trackData.chunkQueue.length === 0;
    if (seconds && isLast && made.id === ID.BlockGroup) {
      const nanoseconds = Buffer.alloc(8);
      nanoseconds.writeBigInt64BE(BigInt(Math.round(seconds * 1e9)));
      made.data.push(element(ID.DiscardPadding, nanoseconds));
    }
    return made;
  };
}
