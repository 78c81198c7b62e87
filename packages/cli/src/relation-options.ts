// The values of `relate`'s options, as people type them.

import type { StreamMap, Timestamp } from '@beamstore/core';
import { InvalidArgumentError } from 'commander';

/** A shell has no numbers, so an index is given the name that stands for it. */
const streamName = (typed: string) => typed.trim().replace(/^(?=\d+(\[|$))/, 'stream_');

/** Adds one `--map`, such as `audio=audio_0[0],audio_1[0]`, to those before it. */
export function addMapping(text: string, earlier: StreamMap = {}): StreamMap {
  const [, left, right] = /^([^=,]+)=([^=,]+(?:,[^=,]+)*)$/.exec(text) ?? [];
  if (!left || !right) {
    throw new InvalidArgumentError(
      "Write the target's stream, then the source's: video=video or audio=audio_0[0],audio_1[0].",
    );
  }
  const target = streamName(left);
  if (Object.hasOwn(earlier, target)) throw new InvalidArgumentError(`${target} is mapped twice.`);
  const sources = right.includes(',') ? right.split(',').map(streamName) : streamName(right);
  return { ...earlier, [target]: sources };
}

/** Only a brace starts JSON, since a filter graph such as `[0][1]overlay` starts like an array. */
export function parseRecipe(text: string): unknown {
  if (!text.trimStart().startsWith('{')) return text;
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError('It starts with { but is not JSON.');
  }
}

export function parseTicks(text: string): Timestamp {
  if (!/^-?\d+$/.test(text)) throw new InvalidArgumentError('Write a whole number of ticks.');
  return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
}
