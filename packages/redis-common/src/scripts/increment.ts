import type { CounterState } from '@beamstore/core';
import type { IncrementRequest } from '@beamstore/core/adapter';
import { ttlArgument } from './lua.js';
import { numberAt, type Run, type ScriptReply, shareable } from './shared-eval.js';

/** Takes the amount, its digits, min, max, and the TTL or ''. Replies with applied, value and PTTL. */
const INCREMENT = shareable(`
  local function run(A, k)
    local key, value = K[k + 1], 0
    local ttl = call('PTTL', key)
    if ttl ~= -2 then
      local digits = call('GETRANGE', key, '0', '17')
      value = (digits == '0' or digits:find('^%-?[1-9]%d*$')) and digits + 0
      if not value or math.abs(value) >= 2 ^ 53 then return {'failed', 'WRONGTYPE not a counter'} end
    end
    local sum = value + A[1]
    if sum < A[3] or sum > A[4] then return pack('>ddd', 0, value, ttl) end
    local expires = ttl < 0 and A[5] ~= ''
    if expires and may and not may('PEXPIRE', key, A[5]) then
      return {'failed', 'NOPERM this user may not run PEXPIRE'}
    end
    call('INCRBY', key, A[2])
    if expires then
      call('PEXPIRE', key, A[5])
      ttl = A[5]
    end
    return pack('>ddd', 1, sum, ttl)
  end
`);

export function incrementRun(key: string, { amount, min, max, ttl }: IncrementRequest): Run {
  const keys = [key];
  const args = [amount, String(amount), min, max, ttlArgument(ttl)];
  return { script: INCREMENT, keys, args, order: keys };
}

export function toCounterState(reply: ScriptReply): CounterState {
  const left = numberAt(reply, 2);
  return {
    applied: numberAt(reply, 0) === 1,
    value: numberAt(reply, 1),
    ttl: left < 0 ? Infinity : Math.max(left, 1),
  };
}
