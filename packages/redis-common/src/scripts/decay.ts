// Counters that fall by themselves: the steps of core's `applyDecay`, in Lua.

import type { CounterState } from '@beamstore/core';
import type { DecayRequest } from '@beamstore/core/adapter';
import { numberAt, type Run, type ScriptReply, shareable } from './shared-eval.js';

/**
 * Takes the amount, max, hold and rate. Replies with the value, its TTL, and the wait;
 * a time of -1 is never. It looks only at the portions that change.
 */
const DECAY = shareable(`
  local floor, ceil, read = math.floor, math.ceil, struct.unpack
  local function run(A, k)
    local key, amount, max, hold, rate = K[k + 1], unpack(A)
    local time = call('TIME')
    local now, record = time[1] * 1000 + floor(time[2] / 1000), call('GET', key)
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
      call('SET', key, pack('>Bd', 1, value) .. rest .. pack('>dd', start, size), 'PX', ttl)
    end
    return pack('>ddd', value, ttl, wait)
  end
`);

export function decayRun(key: string, { amount, max, hold, rate }: DecayRequest): Run {
  return { script: DECAY, keys: [key], args: [amount, max, hold, rate], order: [key] };
}

export function toDecayState(reply: ScriptReply): CounterState {
  const timeAt = (nth: number) => (numberAt(reply, nth) < 0 ? Infinity : numberAt(reply, nth));
  const wait = timeAt(2);
  return { applied: wait === 0, value: numberAt(reply, 0), ttl: timeAt(1), wait };
}
