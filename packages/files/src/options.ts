import type { DatePoint, Duration, StoredFormat, StreamRef } from '@beamstore/core';
import type { Container } from './containers.js';

/** A path, a file URL, or a Node or web stream of a file's bytes. */
export type FileSource = string | URL | AsyncIterable<Uint8Array> | ReadableStream<Uint8Array>;

/** A path, a file URL, or a Node or web stream to write a file's bytes to. */
export type FileTarget = string | URL | NodeJS.WritableStream | WritableStream<Uint8Array>;

/** How much media has been moved. */
export interface Totals {
  packets: number;
  /** Bytes of payload, without the container's own. */
  bytes: number;
}

/** How far an import or export has come. */
export interface Progress extends Totals {
  /** An estimate that rises from 0 to 1. It stays at 0 while a live source lasts. */
  fraction: number;
}

/** What importing and exporting have in common. */
export interface TransferOptions {
  /** Replace an item or file of the same name, once the new one is whole. */
  overwrite?: boolean | undefined;
  /** Called for every packet, so keep it cheap. */
  onProgress?: ((progress: Progress) => void) | undefined;
  signal?: AbortSignal | undefined;
}

/** How to import a file. */
export interface ImportOptions extends TransferOptions {
  /** The default is the file's name without its extension or, for a stream, a `urn:uuid:`. */
  name?: string | undefined;
  /** Leave out audio and video tracks that cannot be read, with a warning, instead of failing. */
  skipUnsupported?: boolean | undefined;
  /** Keep every whole packet of a cut or damaged file, with warnings, instead of failing. */
  salvage?: boolean | undefined;
}

/** How to import a live source. `overwrite` replaces an item as soon as the streams are known. */
export interface LiveImportOptions extends Omit<ImportOptions, 'salvage'> {
  /** Keep a rolling window of this much media time. By default, everything stays. */
  keep?: Duration | undefined;
  /** Called with each of the result's `warnings` when it first arises. */
  onWarning?: ((warning: string) => void) | undefined;
}

/** How to export an item. */
export interface ExportOptions extends TransferOptions {
  /** The default is the one that the file's extension stands for. A stream needs it. */
  container?: Container | undefined;
  /**
   * Seconds from the item's start, as a player counts them; a timecode such as `10:00:05:12`;
   * or a time of day in a recording.
   */
  from?: number | string | DatePoint | undefined;
  /** Given as `from` is. A picture shown at this time is included. */
  to?: number | string | DatePoint | undefined;
  /** The streams to write. The default is all of them. */
  streams?: readonly StreamRef[] | undefined;
}

/** What an import stored. */
export interface ImportResult extends Totals {
  name: string;
  format: StoredFormat;
  /** A sentence for each part of the file that was left out. Show them to someone. */
  warnings: string[];
}

/** What an export wrote. */
export interface ExportResult extends Totals {
  container: Container;
  /** Where the file starts, in seconds from the item's start. It can be before the `from` given. */
  from: number;
  /** Where the file ends, in seconds from the item's start. */
  to: number;
  /** Of a recording, where the file starts and ends as times of day. */
  dates?: { from: Date; to: Date };
  /** A sentence for each part of the item that was left out. Show them to someone. */
  warnings: string[];
}

/** How to make a playlist or a segment. */
export type HlsOptions = Pick<TransferOptions, 'signal'> & {
  /** `false` gives the pictures alone, for a player that cannot decode the sound. */
  sound?: boolean | undefined;
};

/** How to make a playlist. A range needs a recording. */
export type PlaylistOptions = HlsOptions & {
  /** The default is an hour or more of recorded time before the end. */
  from?: DatePoint | undefined;
  to?: DatePoint | undefined;
};

/** How to make a header. */
export type InitOptions = HlsOptions & {
  /** Which of a recording's: the `<id>` of `init_<id>.mp4`. The default is the newest. */
  id?: string | undefined;
};
