// Mediabunny shows only the tracks that it can read, and takes the end of a truncated file for the
// end of the media. A probe walks a container's outline to learn what is really there.

import type { StreamKind } from '@beamstore/core';
import type { SourceFile } from '../source-file.js';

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
  /** The sample at which the sound ends, where the container says so exactly. */
  end?: number | undefined;
  /** The seconds to drop from the end of the last packet, where the container says that instead. */
  padding?: number | undefined;
}

export interface ProbeResult {
  tracks: DeclaredTrack[];
  /** Sentences on what an import will not keep, tracks aside. */
  warnings?: string[];
  /** Checks and tidies the last packet, where only the packet can tell where it ends. */
  lastPayload?: (bytes: Uint8Array) => Uint8Array;
}

/** Throws `DAMAGED_MEDIA` for a file that is truncated. */
export type ContainerProbe = (file: SourceFile) => Promise<ProbeResult>;

/** No encoder pads the end of a track by more than this. */
export const MAX_PADDING_SECONDS = 0.25;

export const CHAPTERS_LEFT_OUT = 'The chapters were left out.';

/** Where the audio starts, after any ID3v2 tags. */
export async function skipId3(file: SourceFile, start = 0): Promise<number> {
  for (let at = start; ; ) {
    const header = await file.peek(at, 10);
    if (header.length < 10 || header.toString('latin1', 0, 3) !== 'ID3') return at;
    const hasFooter = header.readUInt8(5) & 0x10;
    at += (hasFooter ? 20 : 10) + header.subarray(6).reduce((size, byte) => size * 128 + byte, 0);
    if (at > file.size) throw file.cutShort('it ends inside its tags');
  }
}
