// What a file says about its media: tags, cover art, attachments, languages and orientation.

import type { StoredFormat, StoredStream } from '@beamstore/core';
import type { AttachedFile, AttachedImage, BaseTrackMetadata } from 'mediabunny';
import { type Container, LABELS } from '../containers.js';
import { quote } from '../failures.js';
import { attachedFile, coverImage } from '../fields/attachments.js';
import { isCoverArt, trackDisposition } from '../fields/disposition.js';
import { type Orientation, orientationOf } from '../fields/side-data.js';
import { isTrackTag, textTags, writeTags } from '../fields/tags.js';
import { TS_MAX_LABELLED_TRACKS } from './output-patches.js';
import { type ExportItem, labelOf, payloadOf } from './track.js';
import { type Feature, WRITERS } from './writers.js';

async function extrasOf(
  item: ExportItem,
  streams: readonly StoredStream[],
  container: Container,
  warnings: string[],
) {
  const { features, schemes } = WRITERS[container];
  const images: AttachedImage[] = [];
  const files: AttachedFile[] = [];
  for (const stream of streams) {
    const cover =
      isCoverArt(stream) &&
      features.includes('covers') &&
      (await item.media.find(item.name, stream.index, 'first', { type: 'Packet' }));
    if (cover) {
      const image = coverImage(stream, payloadOf(item, stream, cover));
      // MP4 has one kind of picture, and its muxer drops those that are called anything else.
      images.push(schemes.includes('atom') ? { ...image, kind: 'coverFront' } : image);
    } else if (stream.codecpar?.codec_type === 'attachment' && features.includes('attachments')) {
      files.push(attachedFile(stream));
    } else {
      warnings.push(
        `Stream ${labelOf(stream)} was left out: Beamstore cannot write it to ${LABELS[container]}.`,
      );
    }
  }
  return { images, files };
}

/** The tags for a file, from an item's metadata and its streams other than audio and video. */
export async function fileTags(
  item: ExportItem,
  format: StoredFormat,
  others: readonly StoredStream[],
  container: Container,
  warnings: string[],
) {
  const { images, files } = await extrasOf(item, others, container, warnings);
  const text = textTags(format.metadata);
  // RIFF's tags and MP4's freely named ones have no room for a picture.
  const unfit = images.length === 0 ? undefined : container === 'wav' ? 'riff' : 'free';
  const { schemes } = WRITERS[container];
  const attempts = schemes
    .filter((scheme) => schemes.length === 1 || scheme !== unfit)
    .map((scheme) => ({ scheme, ...writeTags(text, scheme) }));
  const best = attempts.find(({ unwritten }) => unwritten.length === 0) ?? attempts[0];

  // Which program wrote the source, and when, is not missed.
  const lost = (best?.unwritten ?? [...text.keys()]).filter(
    (name) => name !== 'encoder' && name !== 'creation_time',
  );
  if (lost.length > 0)
    warnings.push(`${LABELS[container]} has no place for the tags ${lost.map(quote).join(', ')}.`);
  // Mediabunny takes a numeric key as an attached file's identifier.
  const raw = { ...best?.tags.raw, ...Object.fromEntries(files.map((file, at) => [at + 1, file])) };
  return { scheme: best?.scheme, tags: { ...best?.tags, images, raw } };
}

/** The three letters of ISO 639-2. */
function languageOf({ metadata }: StoredStream): string | undefined {
  const { language } = metadata ?? {};
  return typeof language === 'string' && /^[a-z]{3}$/.test(language) && language !== 'und'
    ? language
    : undefined;
}

/** What a track is labelled with. Anything that the container cannot hold gets a warning. */
export function trackLabels(
  stream: StoredStream,
  container: Container,
  trackCount: number,
  warnings: string[],
): BaseTrackMetadata & Orientation {
  const { language = 'und', title, alpha_mode } = stream.metadata ?? {};
  const languageCode =
    container === 'ts' && trackCount > TS_MAX_LABELLED_TRACKS ? undefined : languageOf(stream);
  const orientation = orientationOf(stream);
  const present: Partial<Record<Feature, unknown>> = {
    language: language !== 'und',
    title,
    rotation: orientation,
    transparency: alpha_mode,
  };
  for (const [feature, value] of Object.entries(present)) {
    const fits =
      WRITERS[container].features.includes(feature as Feature) &&
      (feature !== 'language' || languageCode);
    if (value && !fits)
      warnings.push(
        `${LABELS[container]} has no place for the ${feature} of stream ${labelOf(stream)}.`,
      );
  }
  const tags = Object.keys(stream.metadata ?? {}).filter(isTrackTag);
  if (tags.length > 0) {
    warnings.push(
      `The tags ${tags.map(quote).join(', ')} of stream ${labelOf(stream)} were left out.`,
    );
  }
  return {
    languageCode,
    name: typeof title === 'string' ? title : undefined,
    disposition: trackDisposition(stream),
    ...orientation,
  };
}
