// Mediabunny shows only the audio and video that it can read, and takes damage for the end of the
// media. FFmpeg passes over damage, and node-av has no call for chapters. A probe walks a
// container's outline to learn what is really there, so that nothing is lost without a word.

import type { CodecParameters, OtherFields, Packet, StreamKind } from '@beamstore/core';
import type { AttachedImage } from 'mediabunny';
import type { TimedChapter } from '../../fields/chapters.js';
import type { Edit } from '../edits.js';
import type { SourceFile } from '../source-file.js';

/** A packet of a file, with times in its track's ticks. */
export type FilePacket = Packet & { pts: number; duration: number; data: Uint8Array };

/** A track that a file declares. */
export interface DeclaredTrack {
  kind: StreamKind;
  /** The container's own code for the codec. Left out where a container has none. */
  id?: string | number;
  /** What to call the codec in messages. */
  codec: string;
  language?: string | undefined;
  /** Its other tags, which Mediabunny does not read. */
  tags?: Record<string, string>;
  /** Fields that Mediabunny lacks, or has less exactly. With a `name`, of a codec that it lacks. */
  codecpar?: CodecParameters;
  disposition?: Record<string, boolean>;
  /** Other fields for its stream, such as `side_data`. */
  fields?: OtherFields;
  /** The sample at which the sound ends, where the container says so exactly. */
  end?: number | undefined;
  /** The seconds to drop from the end of the last packet, where the container says that instead. */
  padding?: number | undefined;
  /** How much the file holds of it, to check a demuxer against. */
  holds?: { packets: number } | { bytes: number };
  /** Whether it only carries the file's chapters. */
  isChapters?: boolean;
  /** Its packets, where Mediabunny would not give them all. `start` is the first pts that it gives. */
  read?: (start: number) => AsyncIterable<FilePacket>;
}

export interface ProbeResult {
  tracks: DeclaredTrack[];
  /** Sentences on what an import will not keep, tracks aside. */
  warnings?: string[];
  /** What only FFmpeg's demuxer keeps, tracks aside, such as `the cropping of track 0`. */
  needsFfmpeg?: string[];
  /** What a demuxer must be shown in place of damage. */
  edits?: Edit[];
  chapters?: TimedChapter[];
  /** Tags that no demuxer reads. */
  metadata?: Record<string, string>;
  /** Other fields for the format. */
  fields?: OtherFields;
  /** Every cover picture, where Mediabunny gives only the first. */
  covers?: AttachedImage[];
  /** Whether an edit list does more than set the start. */
  hasCuts?: boolean;
}

/** Reports damage to `file.damage`, which throws `DAMAGED_MEDIA` unless this is a salvage. */
export type ContainerProbe = (file: SourceFile) => Promise<ProbeResult>;

/** No encoder pads the end of a track by more than this. */
export const MAX_PADDING_SECONDS = 0.25;

/** The most that is read into memory of one part of a file's outline. */
const MAX_OUTLINE_BYTES = 2 ** 30;

/** A whole part of the outline, such as an index. */
export function readOutline(file: SourceFile, start: number, end: number): Promise<Buffer> {
  if (end - start <= MAX_OUTLINE_BYTES) return file.read(start, end - start);
  throw new Error('a header of over 1 GiB is not supported');
}

/** Reports that another file follows this one, and gives the edit that leaves it out. */
export function joinedAt(file: SourceFile, start: number): Edit {
  file.damage.damaged(
    `another file is joined to it at byte ${start}`,
    `The ${file.size - start} bytes from there on were left out.`,
  );
  return { start, end: file.size };
}
