// Cover art and attached files, to and from streams as FFmpeg lays them out.

import type { Stream } from '@beamstore/core';
import { AttachedFile, type AttachedImage, type MetadataTags } from 'mediabunny';
import { keyFor } from './codecs.js';

const IMAGE_CODECS: Record<string, string> = {
  'image/jpeg': 'mjpeg',
  'image/png': 'png',
  'image/bmp': 'bmp',
  'image/gif': 'gif',
  'image/tiff': 'tiff',
  'image/webp': 'webp',
};

const KINDS = { coverFront: 'Cover (front)', coverBack: 'Cover (back)', unknown: 'Other' };

const textOf = (value: unknown) => (typeof value === 'string' ? value : undefined);

function metadataOf({ mimeType, name, description }: AttachedImage | AttachedFile) {
  return {
    ...(mimeType && { mimetype: mimeType }),
    ...(name && { filename: name }),
    ...(description && { title: description }),
  };
}

/** The stream for a picture, which is stored as that stream's one packet. */
export function coverStream(image: AttachedImage): Stream {
  return {
    time_base: [1, 90_000],
    codecpar: { codec_type: 'video', name: IMAGE_CODECS[image.mimeType] ?? 'unknown' },
    disposition: { ATTACHED_PIC: true },
    metadata: { ...metadataOf(image), comment: KINDS[image.kind] },
  };
}

export function coverImage({ codecpar, metadata = {} }: Stream, data: Uint8Array): AttachedImage {
  return {
    data,
    mimeType: textOf(metadata.mimetype) ?? keyFor(IMAGE_CODECS, codecpar?.name) ?? 'image/jpeg',
    kind: keyFor(KINDS, metadata.comment) ?? 'coverFront',
    name: textOf(metadata.filename),
    description: textOf(metadata.title),
  };
}

/** A stream for each attached file that is not a picture, such as a font. */
export function attachmentStreams({ raw = {} }: MetadataTags): Stream[] {
  return Object.values(raw)
    .filter((value) => value instanceof AttachedFile)
    .filter((file) => !file.mimeType?.startsWith('image/'))
    .map((file) => ({
      codecpar: { codec_type: 'attachment', extradata: Buffer.from(file.data) },
      metadata: metadataOf(file),
    }));
}

export function attachedFile({ codecpar, metadata = {} }: Stream): AttachedFile {
  return new AttachedFile(
    codecpar?.extradata ?? new Uint8Array(),
    textOf(metadata.mimetype) ?? 'application/octet-stream',
    textOf(metadata.filename) ?? 'attachment',
    textOf(metadata.title),
  );
}
