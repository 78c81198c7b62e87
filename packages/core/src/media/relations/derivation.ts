import { checkArray, checkOptions, isObject } from '../../arguments.js';
import { toStorable } from '../../encoding/plain-data.js';
import { corrupt, pack, unpack } from '../../encoding/versioned.js';
import { BeamstoreError, checkLimit, invalid, show } from '../../errors.js';
import { checkName } from '../catalogue/layout.js';
import { isTimestamp, TIMESTAMP } from '../timestamps.js';
import type { Derivation, Rendition, Transformation } from './types.js';

const MAX_ENDS = 1000;
const MAX_MAKER_BYTES = 1024 * 1024;

export const sourcesOf = (maker: Derivation) =>
  maker.kind === 'rendition' ? [maker.source] : [...new Set(maker.sources)];
export const targetsOf = (maker: Derivation) =>
  maker.kind === 'rendition' ? [maker.target] : maker.targets;

/** A maker is filed under its first target, which has no other. */
export const idOf = (maker: Derivation) => targetsOf(maker)[0] as string;

export function encodeDerivation(maker: Derivation): Buffer {
  const bytes = pack([toStorable(maker, `The ${maker.kind}`, 'INVALID_RELATION')]);
  checkLimit(`The ${maker.kind}`, bytes.length, MAX_MAKER_BYTES);
  return bytes;
}

export function decodeDerivation(bytes: Buffer): Derivation {
  const [maker] = unpack<[Derivation?]>(bytes, 'A relation');
  if (maker?.kind !== 'rendition' && maker?.kind !== 'transformation') throw corrupt('A relation');
  return maker;
}

/** A copy that the caller cannot change while it is being checked and stored. */
const copied = <T extends Derivation>(maker: T) => decodeDerivation(encodeDerivation(maker)) as T;

export function checkRendition(rendition: Rendition): Derivation & Rendition {
  const { source, target, streamMap } = checkOptions(
    rendition,
    ['source', 'target', 'streamMap'],
    'a rendition',
  );
  return copied({
    kind: 'rendition',
    source: checkName(source),
    target: checkName(target),
    streamMap,
  });
}

function checkEnds(names: readonly string[], what: string): string[] {
  checkLimit('A transformation', checkArray(names, what).length, MAX_ENDS, what);
  if (names.length === 0)
    throw new BeamstoreError('INVALID_RELATION', `A transformation needs ${what}.`);
  return Array.from(names, checkName);
}

function checkBounds(bounds: unknown): void {
  const ends = isObject(bounds) ? [bounds.start, bounds.end] : bounds;
  if (!Array.isArray(ends) || ends.length !== 2) {
    throw invalid('bounds', '{ start, end } or [start, end]', bounds, 'INVALID_RELATION');
  }
  const bad = ends.find((end) => end !== undefined && !isTimestamp(end));
  if (bad !== undefined) throw invalid('A bound', TIMESTAMP, bad, 'INVALID_RELATION');
  if (ends[0] > ends[1])
    throw invalid('The end of bounds', `${ends[0]} or later`, ends[1], 'INVALID_RELATION');
}

export function checkTransformation(given: Transformation): Derivation {
  const { recipe, bounds } = checkOptions(
    given,
    ['sources', 'targets', 'recipe', 'bounds'],
    'a transformation',
  );
  const sources = checkEnds(given.sources, 'sources');
  const targets = checkEnds(given.targets, 'targets');
  const twice = targets.find((target, nth) => targets.indexOf(target) !== nth);
  if (twice) throw new BeamstoreError('INVALID_RELATION', `${show(twice)} is a target twice.`);
  if (bounds !== undefined) checkBounds(bounds);
  return copied({ kind: 'transformation', sources, targets, recipe, bounds });
}
