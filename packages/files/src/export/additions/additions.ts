// What neither muxer has a call for is added to its bytes on the way to the file.

import type { Container } from '../../containers.js';
import type { ExportDestination } from '../destination.js';
import type { FileContents } from '../file-contents.js';
import { withId3Chapters } from './id3.js';
import { withMovieAdditions } from './movie.js';
import { withWaveAdditions } from './wave.js';

export function withAdditions(
  destination: ExportDestination,
  container: Container,
  contents: FileContents,
): ExportDestination {
  if (container === 'mp4' || container === 'mov')
    return withMovieAdditions(destination, contents, container === 'mov');
  if (container === 'wav') return withWaveAdditions(destination, contents);
  if (container === 'mp3' || container === 'aac')
    return withId3Chapters(destination, contents.chapters);
  return destination;
}
