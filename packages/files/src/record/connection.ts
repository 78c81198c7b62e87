import { BeamstoreError, type MediaStore } from '@beamstore/core';
import type { DemuxedPacket } from '../live/demuxer.js';
import { FRAMERS, TsDemuxer } from '../live/demuxer.js';
import { isPictureCodec } from './codec-parameters.js';
import type { ChosenTracks, FfmpegProcess } from './ffmpeg-process.js';
import { paced, untilNext } from './pacing.js';
import { currentInstant, PacketQueue, type TrackKind } from './packet-queue.js';
import { PacketWriter } from './packet-writer.js';
import { PipeReader } from './pipe-reader.js';
import type { RecordingItem } from './recording-item.js';
import { soundFramers } from './sound-framers.js';
import { sourceFailed } from './source-clock.js';

/** One commit a second keeps the disk and the CPU quiet, and a crash loses less than two. */
const COMMIT_MS = 1000;
/** Connecting, probing and the wait for a keyframe all come before the first packet. */
const OPENING_MS = 30_000;
/** With this much waiting for a slow store, the source is not read. */
const MAX_HELD_BYTES = 64 * 2 ** 20;

/** What a connection works with. */
export interface ConnectionContext {
  media: MediaStore;
  item: RecordingItem;
  ffmpeg: FfmpegProcess;
  /** How long the source may send nothing, once it has started. */
  stallMs: number;
  /** Ends the connection, and stores what has come. */
  stop: AbortSignal;
  /** Ends it and stores nothing more, since the item may now be another recorder's. */
  lockLost: AbortSignal;
  warn(warning: string): void;
  onStored(bytes: number): void;
}

/** Records one run of FFmpeg. */
export class Connection {
  readonly #context: ConnectionContext;
  #failure: unknown;
  #deadline = performance.now() + OPENING_MS;
  #sink: { queue: PacketQueue; writer: PacketWriter } | undefined;
  #writing: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(context: ConnectionContext) {
    this.#context = context;
  }

  /** Gives the reason why it ended, which is `undefined` for a signal. FFmpeg has gone by then. */
  async run(): Promise<unknown> {
    const { ffmpeg, stop, lockLost } = this.#context;
    const kill = () => ffmpeg.kill();
    for (const signal of [stop, lockLost]) signal.addEventListener('abort', kill);
    this.#tickLater();
    await this.#receive().catch((error) => this.#fail(error));
    clearTimeout(this.#timer);
    for (const signal of [stop, lockLost]) signal.removeEventListener('abort', kill);
    kill();
    ffmpeg.output.destroy();
    await Promise.all([ffmpeg.closed, this.#writing]);
    await this.#commit(true);
    if (this.#failure || stop.aborted || lockLost.aborted) return this.#failure;
    const said = ffmpeg.problems.join('; ').replace(/\.$/, '');
    return sourceFailed(said ? `FFmpeg says: ${said}.` : 'The source ended.');
  }

  async #receive(): Promise<void> {
    const { media, item, ffmpeg, stallMs, warn } = this.#context;
    const recordedUntil = await item.recordedUntil();
    const chosen = await ffmpeg.tracks;
    if (!chosen) return;
    const tracks = { video: pictureCodecOf(chosen), sound: chosen.sound };
    const main = tracks.video ? 'video' : 'audio';
    const queue = new PacketQueue(main, recordedUntil);
    this.#sink = { queue, writer: new PacketWriter(media, item, tracks) };
    const transport = new PipeReader();
    const demuxer = new TsDemuxer('the source', warn, {
      ...FRAMERS,
      ...soundFramers(chosen.sound),
    });
    let now = currentInstant();
    const push = ({ track, packet }: DemuxedPacket) => {
      const kind: TrackKind = track.declared.kind === 'video' ? 'video' : 'audio';
      if (kind === main) this.#deadline = performance.now() + stallMs;
      queue.push(kind, packet, now);
    };

    let isChecked = false;
    for await (const chunk of paced(ffmpeg.output)) {
      now = currentInstant();
      for (const packet of transport.read(chunk)) for (const one of demuxer.read(packet)) push(one);
      if (!isChecked && demuxer.tracks) {
        isChecked = true;
        const problem = `Its sound is ${chosen.sound?.name}, which cannot be recorded.`;
        if (demuxer.tracks.every(({ framer }) => !framer)) throw unsupported(problem);
        if (demuxer.tracks.some(({ framer }) => !framer)) warn(`${problem} It is left out.`);
      }
      while (queue.bytes > MAX_HELD_BYTES && this.#sink) await this.#commit(true);
    }
    for (const one of demuxer.end()) push(one);
  }

  /** On the second, so that the commits of all sources can share a transaction. */
  #tickLater(): void {
    const tick = () => {
      this.#tickLater();
      if (performance.now() > this.#deadline && !this.#writing)
        this.#fail(sourceFailed('The source sends nothing that can be played.'));
      void this.#commit(false);
    };
    this.#timer = setTimeout(tick, untilNext(COMMIT_MS));
  }

  /** Never rejects. One runs at a time. */
  #commit(mustGive: boolean): Promise<void> {
    const { lockLost, onStored } = this.#context;
    if (lockLost.aborted) this.#sink = undefined;
    if (this.#writing || !this.#sink) return this.#writing ?? Promise.resolve();
    const packets = this.#sink.queue.take(currentInstant(), mustGive);
    if (packets.length === 0) return Promise.resolve();
    this.#writing = this.#sink.writer
      .write(packets)
      .then(() => onStored(packets.reduce((sum, { packet }) => sum + packet.data.length, 0)))
      .catch((error) => {
        // What follows a lost packet cannot be decoded.
        this.#sink = undefined;
        this.#fail(error);
      })
      .finally(() => {
        this.#writing = undefined;
      });
    return this.#writing;
  }

  #fail(error: unknown): void {
    this.#failure ??= error;
    this.#context.ffmpeg.kill();
  }
}

const unsupported = (message: string) => new BeamstoreError('UNSUPPORTED_TRACK', message);

function pictureCodecOf({ video }: ChosenTracks) {
  if (video === undefined || isPictureCodec(video)) return video;
  throw unsupported(`Its picture is ${video}. Set the source to send H.264 or HEVC.`);
}
