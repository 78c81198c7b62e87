// A file's tags, to and from `metadata` under FFmpeg's names.

import { AttachedFile, type MetadataTags } from 'mediabunny';

/** Text that Mediabunny itself finds a place for in each container. */
const COMMON = [
  ['title', 'title'],
  ['description', 'description'],
  ['artist', 'artist'],
  ['album', 'album'],
  ['album_artist', 'albumArtist'],
  ['genre', 'genre'],
  ['comment', 'comment'],
  ['lyrics', 'lyrics'],
] as const;

/** Positions such as `3/12`, which it takes as two numbers. */
const COUNTED = [
  ['track', 'trackNumber', 'tracksTotal'],
  ['disc', 'discNumber', 'discsTotal'],
] as const;

/** The containers' own keys for the tags above, for pictures, and for their own bookkeeping. */
const ACCOUNTED_FOR = new Set(
  `©nam ©des desc ©art ©alb aart albr ©gen gnre ©cmt ©lyr trkn disk covr name
   tit2 tit3 tpe1 tpe2 talb tcon comm uslt trck tpos apic tag
   tt2 tt3 tp1 tp2 tal tco com ult trk tpa pic
   inam iart iprd ignr icmt itrk iprt
   albumartist tracknumber tracktotal discnumber disctotal part_number metadata_block_picture
   vendor major_brand minor_version compatible_brands`.split(/\s+/),
);

/** How a container names its tags. `free` takes any name. */
export type TagScheme = 'atom' | 'id3' | 'riff' | 'free';

const NATIVE = new Map<string, Partial<Record<TagScheme, string>> & { also?: string[] }>([
  ['date', { atom: '©day', id3: 'TDRC', riff: 'ICRD', also: ['TYER', 'TYE'] }],
  ['encoder', { atom: '©too', id3: 'TSSE', riff: 'ISFT', also: ['©swr'] }],
  ['copyright', { atom: 'cprt', id3: 'TCOP', riff: 'ICOP', also: ['©cpy'] }],
  ['composer', { atom: '©wrt', id3: 'TCOM' }],
  ['grouping', { atom: '©grp', id3: 'TIT1' }],
  ['publisher', { id3: 'TPUB' }],
  ['performer', { id3: 'TPE3' }],
  ['encoded_by', { id3: 'TENC', riff: 'ITCH' }],
  ['language', { id3: 'TLAN', riff: 'ILNG' }],
  ['bpm', { id3: 'TBPM', also: ['tmpo'] }],
  ['location', { atom: '©xyz' }],
  ['show', { atom: 'tvsh' }],
  ['episode_id', { atom: 'tven' }],
  ['network', { atom: 'tvnn' }],
  ['synopsis', { atom: 'ldes' }],
]);

/** The keys of a scheme that have no FFmpeg name here. They are kept as they are. */
const OWN_KEYS = { atom: /^©[ -~]{3}$/, id3: /^T[A-Z0-9]{3}$/, riff: /^I[A-Z]{3}$/, free: /./ };

const STANDARD = new Set<string>([...COMMON, ...COUNTED, ...NATIVE].map(([name]) => name));

function nameOf(key: string): string {
  for (const [name, keys] of NATIVE) if (Object.values(keys).flat().includes(key)) return name;
  return STANDARD.has(key.toLowerCase()) ? key.toLowerCase() : key;
}

function* rawEntries({ raw = {} }: MetadataTags): Generator<[string, unknown]> {
  for (const [key, value] of Object.entries(raw)) {
    if (key === 'TXXX' || key === 'TXX') yield* Object.entries(value ?? {});
    else if (value !== null && !(value instanceof AttachedFile)) yield [key, value];
  }
}

/** A file's tags as `metadata`, and the keys of those that are not text. */
export function readTags(tags: MetadataTags) {
  const found = new Map<string, string>();
  const unread: string[] = [];
  for (const [name, own] of COMMON) if (tags[own]) found.set(name, tags[own]);
  for (const [name, number, total] of COUNTED) {
    if (tags[number]) found.set(name, [tags[number], tags[total]].filter(Boolean).join('/'));
  }
  if (tags.beatsPerMinute) found.set('bpm', String(tags.beatsPerMinute));
  if (tags.creationTime) found.set('creation_time', tags.creationTime.toISOString());

  for (const [key, value] of rawEntries(tags)) {
    if (ACCOUNTED_FOR.has(key.toLowerCase())) continue;
    const name = nameOf(key);
    const values = [value].flat();
    if (values.every((one) => typeof one === 'string')) found.set(name, values.join(';'));
    else if (!found.has(name)) unread.push(key);
  }
  // The raw text is preferred, because a year alone is parsed as the first of January.
  if (tags.date && !found.has('date')) found.set('date', tags.date.toISOString().slice(0, 10));
  return { metadata: Object.fromEntries(found), unread };
}

/** The entries of `metadata` that are worth writing to a file, by their standard names. */
export function textTags(metadata: Record<string, unknown> | undefined): Map<string, string> {
  return new Map(
    Object.entries(metadata ?? {})
      .filter(([, value]) => typeof value === 'string' || typeof value === 'number')
      .filter(([key]) => !/^(major_brand|minor_version|compatible_brands)$/i.test(key))
      .map(([key, value]) => [nameOf(key), String(value)]),
  );
}

/** What a muxer notes about a track for its own ends, and what is kept in a field of its own. */
const TRACK_BOOKKEEPING =
  /^(language|title|name|rotate|alpha_mode|encoder|duration|creation_time|handler_name|vendor_id|bps|number_of_\w+|file_package_\w+|track_name|data_type|_statistics_\w+)(-\w+)?$/i;

/** Whether a track's tag says something that would be missed. */
export const isTrackTag = (name: string) => !TRACK_BOOKKEEPING.test(name);

/** Tags to write in a scheme, and the names of those that it has no place for. */
function writeTags(text: ReadonlyMap<string, string>, scheme: TagScheme) {
  const left = new Map(text);
  const take = (name: string) => {
    left.delete(name);
    return text.get(name);
  };

  const created = new Date(take('creation_time') ?? Number.NaN);
  const tags: MetadataTags = { creationTime: created.getTime() > 0 ? created : null };
  for (const [name, own] of COMMON) if (text.has(name)) tags[own] = take(name);
  for (const [name, number, total] of COUNTED) {
    const [, position, count] =
      /^0*([1-9]\d{0,3})(?:\/0*([1-9]\d{0,3}))?$/.exec(text.get(name) ?? '') ?? [];
    if (position && take(name)) tags[number] = Number(position);
    if (count) tags[total] = Number(count);
  }

  const raw = new Map<string, string | Record<string, string>>();
  for (const [name, value] of left) {
    const key = NATIVE.get(name)?.[scheme] ?? (OWN_KEYS[scheme].test(name) ? name : undefined);
    if (key === undefined) continue;
    raw.set(key, value);
    left.delete(name);
  }
  if (scheme === 'id3' && left.size > 0) {
    raw.set('TXXX', Object.fromEntries(left));
    left.clear();
  }
  tags.raw = Object.fromEntries(raw);
  return { tags, unwritten: [...left.keys()] };
}

/** The tags in the first scheme that has a place for them all, or else in the first. */
export function bestTags(
  text: ReadonlyMap<string, string>,
  schemes: readonly TagScheme[],
  hasCovers: boolean,
): { scheme?: TagScheme; tags?: MetadataTags; unwritten: string[] } {
  // RIFF's tags and MP4's freely named ones have no room for a picture.
  const attempts = schemes
    .filter(
      (scheme) => !hasCovers || schemes.length === 1 || (scheme !== 'riff' && scheme !== 'free'),
    )
    .map((scheme) => ({ scheme, ...writeTags(text, scheme) }));
  return (
    attempts.find(({ unwritten }) => unwritten.length === 0) ??
    attempts[0] ?? { unwritten: [...text.keys()] }
  );
}
