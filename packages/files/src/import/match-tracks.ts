import { type EncodedPacket, EncodedPacketSink, type InputTrack } from 'mediabunny';
import type { DeclaredTrack } from './survey/survey.js';

/** A track that can be imported. */
export interface ReadableTrack {
  track: InputTrack;
  declared: DeclaredTrack | undefined;
  first: EncodedPacket;
}

/** A track that cannot. */
export interface UnreadableTrack {
  /** Such as `2 (subtitle, S_TEXT/UTF8, fra)`, numbered as the file orders its tracks. */
  label: string;
  reason: string;
  /** Whether it holds pictures or sound. */
  isEssential: boolean;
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
    const kind = track?.type ?? declared?.kind;
    const details = [kind, declared?.codec, declared?.language].filter(
      (text) => text && text !== 'und',
    );
    const label = `${number} (${details.join(', ').replace(/[^ -~]/g, '?')})`;
    const isEssential = kind === 'video' || kind === 'audio';

    if (ENCRYPTED.includes(declared?.id)) {
      unreadable.push({ label, isEssential, reason: 'it is encrypted' });
    } else if (!track || !(await track.getCodec())) {
      const reason = isEssential ? 'Beamstore cannot read it' : `${kind} tracks are not imported`;
      unreadable.push({ label, isEssential, reason });
    } else {
      const first = await new EncodedPacketSink(track).getFirstPacket();
      if (first) readable.push({ track, declared, first });
      else unreadable.push({ label, isEssential: false, reason: 'it is empty' });
    }
  }
  return { readable, unreadable };
}
