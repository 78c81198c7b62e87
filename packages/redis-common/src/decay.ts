// Counters that fall by themselves: the steps of core's `applyDecay`, in Lua.

import type { CounterState } from '@beamstore/core';
import type { DecayRequest } from '@beamstore/core/adapter';
import type { Run } from './script-runs.js';
import { compact } from './scripts.js';

/**
 * ARGV: amount, max, hold, rate or ''. Replies with the value in digits, its TTL, and the wait;
 * a time of -1 is never. It looks only at the portions that change.
 */
const DECAY = compact(`
  local key, amount, max, hold = KEYS[1], ARGV[1] + 0, ARGV[2] + 0, ARGV[3] + 0
  local rate, time = tonumber(ARGV[4]) or math.huge, redis.call('TIME')
  local floor, ceil, pack, read = math.floor, math.ceil, struct.pack, struct.unpack
  local now, record = time[1] * 1000 + floor(time[2] / 1000), redis.call('GET', key)
  local value, rest = 0, ''
  if record then
    if record:byte() ~= 1 or #record % 16 ~= 9 then return {'failed', 'WRONGTYPE counter'} end
    value, rest = read('>d', record, 2), record:sub(10)
  end

  while rest ~= '' do
    local start, size = read('>dd', rest)
    if start > now then break end
    local drained = rate == math.huge and size or math.min(size, (now - start) * rate)
    value, rest = value - drained, rest:sub(17)
    if drained < size then rest = pack('>dd', now, size - drained) .. rest break end
  end

  local function shed(left)
    for at = 1, #rest, 16 do
      local start, size = read('>dd', rest, at)
      if left <= size then return start + ceil(left / rate) - now end
      left = left - size
    end
    return -1
  end

  local wait = amount > max - value and shed(amount - (max - value)) or 0
  local adds, start, size = wait == 0 and amount > 0
  if rest ~= '' then start, size = read('>dd', rest, #rest - 15) end
  if adds then
    local due, slice = now + hold, math.max(1, ceil(hold / 64))
    if start and floor(due / slice) == floor(start / slice) then start = math.max(start, due) end
    if start and due <= start + size / rate then size, rest = size + amount, rest:sub(1, -17)
    else start, size = due, amount end
    value = value + amount
  end
  local ttl = start and start + ceil(size / rate) - now or -1
  if adds then
    redis.call('SET', key, pack('>Bd', 1, value) .. rest .. pack('>dd', start, size), 'PX', ttl)
  end
  return {string.format('%.0f', value), ttl, wait}
`);

export function decayRun(key: string, { amount, max, hold, rate }: DecayRequest): Run {
  const args = [`${amount}`, `${max}`, `${hold}`, rate < Infinity ? `${rate}` : ''];
  return { script: DECAY, keys: [key], args, order: [key] };
}

export function toDecayState(reply: unknown[]): CounterState {
  const [value = 0, ttl = 0, wait] = reply.map(Number).map((n) => (n < 0 ? Infinity : n));
  return { applied: wait === 0, value, ttl, wait };
}
