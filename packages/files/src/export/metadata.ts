// A file's tags and a track's labels, as Mediabunny takes them.

import type { StoredStream } from '@beamstore/core';
import type { BaseTrackMetadata } from 'mediabunny';
import type { CommonContainer } from '../containers.js';
import { attachedFile, coverImage } from '../fields/attachments.js';
import { chapterComments } from '../fields/chapters.js';
import { trackDisposition } from '../fields/disposition.js';
import { type Orientation, orientationOf } from '../fields/side-data.js';
import { bestTags } from '../fields/tags.js';
import { languageOf, titleOf } from './abilities.js';
import type { FileContents } from './file-contents.js';
import { WRITERS } from './writers.js';

/** The tags for a file, with its covers and attached files. */
export function fileTags(
  { tags, covers, attachments, chapters }: FileContents,
  container: CommonContainer,
) {
  const { schemes } = WRITERS[container];
  const comments = container === 'ogg' || container === 'flac' ? chapterComments(chapters) : [];
  const text = new Map([...tags, ...comments]);
  // Matroska has its title in its header.
  if (container === 'mkv' || container === 'webm') text.delete('title');
  const best = bestTags(text, schemes, covers.length > 0);
  const images = covers.map(({ stream, data }) => ({
    ...coverImage(stream, data),
    // MP4 has one kind of picture, and its muxer drops those that are called anything else.
    ...(schemes.includes('atom') && { kind: 'coverFront' as const }),
  }));
  // Mediabunny takes a numeric key as an attached file's identifier.
  const files = Object.fromEntries(attachments.map((stream, at) => [at + 1, attachedFile(stream)]));
  return {
    scheme: best.scheme,
    tags: { ...best.tags, images, raw: { ...best.tags?.raw, ...files } },
  };
}

export function trackLabels(stream: StoredStream): BaseTrackMetadata & Orientation {
  return {
    languageCode: languageOf(stream),
    name: titleOf(stream),
    disposition: trackDisposition(stream),
    ...orientationOf(stream),
  };
}
