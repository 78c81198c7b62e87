import { extname } from 'node:path';
import { BeamstoreError } from '@beamstore/core';
import { quote } from './failures.js';

/** A kind of media file, named by its usual extension. */
export type Container =
  'mp4' | 'mov' | 'mkv' | 'webm' | 'ts' | 'wav' | 'mp3' | 'flac' | 'ogg' | 'aac';

/** What each container is called in messages. */
export const LABELS: Record<Container, string> = {
  mp4: 'MP4',
  mov: 'MOV',
  mkv: 'MKV',
  webm: 'WebM',
  ts: 'MPEG-TS',
  wav: 'WAV',
  mp3: 'MP3',
  flac: 'FLAC',
  ogg: 'Ogg',
  aac: 'AAC',
};

const OTHER_EXTENSIONS = new Map<string, Container>([
  ['m4v', 'mp4'],
  ['m4a', 'mp4'],
  ['mka', 'mkv'],
  ['oga', 'ogg'],
  ['opus', 'ogg'],
]);

/** The container that was asked for, or else the one that a path's extension stands for. */
export function chooseContainer(asked: string | undefined, path: string | undefined): Container {
  const extension = extname(path ?? '').slice(1);
  const word = String(asked ?? extension).toLowerCase();
  const container = Object.hasOwn(LABELS, word) ? (word as Container) : OTHER_EXTENSIONS.get(word);
  if (container) return container;
  const problem = word
    ? `Beamstore cannot write ${quote(word)} files`
    : `${path === undefined ? 'A stream' : quote(path)} has no extension to tell the container by`;
  const choices = Object.keys(LABELS).join(', ');
  throw new BeamstoreError('UNSUPPORTED_CONTAINER', `${problem}. Name a container: ${choices}.`);
}
