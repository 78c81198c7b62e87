import { BeamstoreError } from '@beamstore/core';
import { type EncodedPacket, EncodedPacketSink, type InputTrack } from 'mediabunny';
import type { DeclaredTrack } from './probe/probe.js';
import type { NamedSource } from './source-file.js';

/** A track that can be imported. */
export interface ReadableTrack {
  label: string;
  declared: DeclaredTrack | undefined;
  /** Left out for subtitles, which Mediabunny does not show. */
  shown?: { track: InputTrack; first: EncodedPacket };
}

/** A track that cannot. */
export interface UnreadableTrack {
  /** Such as `2 (subtitle, S_TEXT/UTF8, fra)`, numbered as the file orders its tracks. */
  label: string;
  reason: string;
  /** Whether it holds pictures or sound. */
  isEssential: boolean;
  /** Set where no other demuxer would do better. */
  cause?: 'empty' | 'encrypted';
}

/** The refusal of tracks that another demuxer may be able to read. */
export class UnreadableTracks extends BeamstoreError {}

export function trackLabel(
  number: number,
  kind: string | undefined,
  declared?: Pick<DeclaredTrack, 'codec' | 'language'>,
) {
  const details = [kind, declared?.codec, declared?.language].filter(
    (text) => text && text !== 'und',
  );
  return `${number} (${details.join(', ').replace(/[^ -~]/g, '?')})`;
}

/** A track of a kind or in a codec that is not read. */
export function unreadableTrack(label: string, kind: string | undefined): UnreadableTrack {
  const isEssential = kind === 'video' || kind === 'audio';
  const reason = isEssential
    ? 'Beamstore cannot read it'
    : `only FFmpeg reads it, from a file and with node-av`;
  return { label, isEssential, reason };
}

export function emptyTrack(label: string): UnreadableTrack {
  return { label, isEssential: false, reason: 'it is empty', cause: 'empty' };
}

/** Gives a warning for each track that is left out. Refuses to lose pictures or sound unless told to. */
export function checkLosses(
  source: NamedSource,
  kept: number,
  unreadable: readonly UnreadableTrack[],
  skipUnsupported: boolean,
): string[] {
  const essential = unreadable.filter((track) => track.isEssential);
  if (essential.length > 0 && (kept === 0 || !skipUnsupported)) {
    const list = essential.map(({ label, reason }) => `Track ${label}: ${reason}.`).join(' ');
    const advice =
      kept === 0
        ? 'Convert it with FFmpeg first.'
        : 'To import the rest, use skipUnsupported (--skip-unsupported).';
    throw new UnreadableTracks(
      'UNSUPPORTED_TRACK',
      `Could not import ${source.label}. ${list} ${advice}`,
    );
  }
  if (kept === 0) {
    throw new BeamstoreError('NOT_MEDIA', `There is no audio or video in ${source.label}.`);
  }
  return unreadable.map(({ label, reason }) => `Track ${label} was left out: ${reason}.`);
}

/** MP4's sample entries for encrypted media. */
const ENCRYPTED: unknown[] = ['encv', 'enca'];

/** The MPEG-TS stream type that AC-3, subtitles and much else share. */
const PRIVATE_STREAM = 6;

async function isSame(declared: DeclaredTrack, track: InputTrack): Promise<boolean> {
  if (declared.id === undefined) return true;
  const id = (await track.getInternalCodecId()) ?? (await track.getCodec());
  return id === declared.id && (id !== PRIVATE_STREAM || declared.kind === track.type);
}

/** Pairs the tracks that a file declares with those that Mediabunny shows, in the same order. */
async function pair(declared: readonly DeclaredTrack[], shown: readonly InputTrack[]) {
  const left = [...shown];
  const pairs: { declared?: DeclaredTrack; track?: InputTrack }[] = [];
  for (const one of declared) {
    const isShown = left[0] !== undefined && (await isSame(one, left[0]));
    pairs.push({ declared: one, track: isShown ? left.shift() : undefined });
  }
  return [...pairs, ...left.map((track) => ({ track, declared: undefined }))];
}

/** Sorts a file's tracks into those that can be imported and those that cannot. */
export async function matchTracks(
  declaredTracks: readonly DeclaredTrack[],
  shown: readonly InputTrack[],
) {
  const readable: ReadableTrack[] = [];
  const unreadable: UnreadableTrack[] = [];
  for (const [number, { declared, track }] of (await pair(declaredTracks, shown)).entries()) {
    if (declared?.isChapters) continue;
    const kind = track?.type ?? declared?.kind;
    const label = trackLabel(number, kind, declared);
    if (ENCRYPTED.includes(declared?.id)) {
      unreadable.push({
        ...unreadableTrack(label, kind),
        reason: 'it is encrypted',
        cause: 'encrypted',
      });
    } else if (!track && declared?.read) {
      readable.push({ label, declared });
    } else if (!track || !(declared?.codecpar?.name ?? (await track.getCodec()))) {
      unreadable.push(unreadableTrack(label, kind));
    } else {
      const first = await new EncodedPacketSink(track).getFirstPacket();
      if (first) readable.push({ label, declared, shown: { track, first } });
      else unreadable.push(emptyTrack(label));
    }
  }
  return { readable, unreadable };
}
