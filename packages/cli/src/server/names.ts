// An item's name as one segment of a path. page/api.js writes names in the same way.

import { invalidArgument } from './options.js';

/** URL parsers resolve `.` and `..` however they are encoded, so these two come after a `=`. */
const DOTS = /^=?(\.\.?)$/;

export function encodeName(name: string): string {
  if (name === '.' || name === '..') return `=${name}`;
  return encodeURIComponent(name).replace(/\.json$/, '%2Ejson');
}

export function decodeSegment(segment: string): string {
  try {
    return DOTS.exec(segment)?.[1] ?? decodeURIComponent(segment);
  } catch {
    throw invalidArgument('The path is not percent-encoded UTF-8.');
  }
}
