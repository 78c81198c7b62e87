import type { Duration } from '@beamstore/core';

/** A source's URL, or the URLs of several by the names of their items. */
export type RecordSources = string | URL | Record<string, string | URL>;

/** How to record. */
export interface RecordOptions {
  /** The item's name, for a single URL. */
  name?: string | undefined;
  /** Remove what is older than this by our clock, whether or not its source is up. */
  keep?: Duration | undefined;
  /** Remove the oldest media of all these sources once they pass this: bytes, or such as `'500GB'`. */
  maxSize?: number | string | undefined;
  /** The FFmpeg program. The default is `BEAMSTORE_FFMPEG`, or else `ffmpeg` on the `PATH`. */
  ffmpeg?: string | undefined;
  /** Called when a source's state changes, and once a second while it is recorded. */
  onStatus?: ((status: SourceStatus) => void) | undefined;
  /** Called with a sentence about something that was left out, or could not be removed. */
  onWarning?: ((warning: string) => void) | undefined;
  /** Stops recording, in good order. */
  signal?: AbortSignal | undefined;
}

/** `standby` waits for another recorder of the name to stop. `retrying` waits after a failure. */
export type SourceState = 'connecting' | 'recording' | 'retrying' | 'standby' | 'stopped';

/** How the recording of one source is going. It never holds the source's URL. */
export interface SourceStatus {
  name: string;
  state: SourceState;
  /** Bits a second, over about the last ten seconds. */
  bitRate: number;
  /** When a packet was last stored. */
  lastPacket: Date | undefined;
  /** How often it has been tried again. */
  reconnects: number;
  /** The payload stored since the call began. */
  bytes: number;
  /** Why the last attempt ended, until one records again. */
  error: Error | undefined;
}
