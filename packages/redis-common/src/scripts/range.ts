import type { RangeRequest } from '@beamstore/core/adapter';
import { toLexRange } from '../members.js';
import type { Command } from '../transport.js';
import { compact } from './lua.js';

/**
 * ARGV: min, max, offset, limit (-1 for all), and `reverse` or nothing. Goes by rank, because
 * Redis walks through every member that a LIMIT skips.
 */
const RANGE = compact(`
  local key, min, max, offset, limit = KEYS[1], ARGV[1], ARGV[2], ARGV[3] + 0, ARGV[4] + 0
  local total = redis.call('ZLEXCOUNT', key, min, max)
  local count = total - offset
  if count <= 0 then return {} end
  if limit >= 0 and limit < count then count = limit end
  local first = redis.call('ZLEXCOUNT', key, '-', max) - total
  if ARGV[5] then first = first + total - offset - count else first = first + offset end
  return redis.call('ZRANGE', key, first, first + count - 1)
`);

/** With an offset, the members come lowest first, even in reverse. */
export function rangeCommand(key: string, range: RangeRequest): Command {
  const [min, max] = toLexRange(range);
  const limit = range.limit === Infinity ? '-1' : String(range.limit);
  if (range.offset > 0) {
    const direction = range.reverse ? ['reverse'] : [];
    return ['EVAL', RANGE, '1', key, min, max, String(range.offset), limit, ...direction];
  }
  return range.reverse
    ? ['ZREVRANGEBYLEX', key, max, min, 'LIMIT', '0', limit]
    : ['ZRANGEBYLEX', key, min, max, 'LIMIT', '0', limit];
}
