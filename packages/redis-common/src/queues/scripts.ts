// A queue is a stream whose ids are `<id>-0`. XINFO STREAM is avoided: it copies the first and the
// last entry, however large they are.

import type { QueueChange } from '@beamstore/core/adapter';
import type { StepCode } from '../commits/step-code.js';
import { compact } from '../scripts/lua.js';
import { KEEP, OVERDUE } from './holds.js';

/** A group that exists only inside a script. The name is not UTF-8, so it is nobody's. */
const PROBE = String.raw`'\255'`;

const ID = `local function id(number) return string.format('%.0f-0', number) end`;
const NUMBER = `local function number(id) return id:match('^%d+') + 0 end`;
const NAMED = `
  local function named(list)
    local fields = {}
    for i = 1, #list, 2 do fields[list[i]] = list[i + 1] end
    return fields
  end`;
const GROUPS = `
  local function groups(key)
    local found = call('EXISTS', key) == 1 and call('XINFO', 'GROUPS', key) or {}
    for i = 1, #found do
      local group = named(found[i])
      found[i] = {group.name, number(group['last-delivered-id']), group.pending}
    end
    return found
  end
  local function joined(key, name)
    for _, group in ipairs(groups(key)) do
      if group[1] == name then return true end
    end
  end`;
const PROBED = `
  -- A new group starts at the stream's highest id.
  local function probed(key)
    for _, group in ipairs(groups(key)) do
      if group[1] == ${PROBE} then return group[2] end
    end
  end`;
const NEWEST = `
  -- The highest id so far, and whether the stream is still to be made.
  local function newest(key)
    if call('EXISTS', key) == 1 then
      call('XGROUP', 'CREATE', key, ${PROBE}, '$')
      local last = probed(key)
      call('XGROUP', 'DESTROY', key, ${PROBE})
      return last
    end
    local time = call('TIME')
    return time[1] * 1000000 + time[2] - time[2] % 1000, true
  end`;

const NEWEST_RUNS = [
  'EXISTS $',
  'XGROUP CREATE $ g 0',
  'XINFO GROUPS $',
  'XGROUP DESTROY $ g',
  'TIME',
];
const HOLDS = 'local holds';

/** The step of the commit script for each change. `holds` goes before each that has a group. */
export const QUEUE_STEPS: Record<QueueChange['type'] | 'holds', StepCode> = {
  holds: { uses: [HOLDS], runs: [], step: 'holds, size = key, 0' },
  append: {
    uses: [ID, NUMBER, NAMED, GROUPS, PROBED, NEWEST],
    runs: [...NEWEST_RUNS, 'XADD $ * v v'],
    step: `
      local before = newest(key)
      for j = 1, x + 0 do call('XADD', key, id(before + j), 'v', A[a + j - 1]) end
      a = a + x`,
  },
  join: {
    uses: [ID, NUMBER, NAMED, GROUPS, PROBED, NEWEST],
    runs: [...NEWEST_RUNS, 'XSETID $ 0', 'UNLINK $'],
    step: `
      if joined(key, x) then count = 1 else
        local before, new = newest(key)
        call('XGROUP', 'CREATE', key, x, id(A[a] == 'new' and before or 0), 'MKSTREAM')
        if new then call('XSETID', key, id(before)) end
        call('UNLINK', holds)
      end
      a = a + 1`,
  },
  leave: {
    uses: [],
    runs: ['EXISTS $', 'XGROUP DESTROY $ g', 'UNLINK $'],
    step: `
      if call('EXISTS', key) == 1 then count = call('XGROUP', 'DESTROY', key, x) end
      call('UNLINK', holds)`,
  },
  acknowledge: {
    uses: [NUMBER, NAMED, GROUPS],
    runs: ['XACK $ g 0', 'EXISTS $', 'XINFO GROUPS $', 'XPENDING $ g', 'XDEL $ 0', 'ZREM $ m'],
    step: `
      local first, final, finished, members = a + 1, a + A[a], {}, {}
      count = call('XACK', key, x, unpack(A, first, final))
      local all = groups(key)
      for j = first, final do
        local entry, needed = A[j], #all == 0
        for _, group in ipairs(all) do
          needed = needed or number(entry) > group[2] or group[3] > 0 and group[1] ~= x
            and call('XPENDING', key, group[1], entry, entry, 1)[1]
        end
        if not needed then finished[#finished + 1] = entry end
        members[#members + 1] = entry
        members[#members + 1] = 't' .. entry
      end
      call('ZREM', holds, unpack(members))
      if finished[1] then call('XDEL', key, unpack(finished)) end
      a = final + 1`,
  },
  hold: {
    uses: [NUMBER, NAMED, GROUPS, KEEP],
    runs: [
      ...['EXISTS $', 'XINFO GROUPS $', 'XPENDING $ g', 'XRANGE $ - +', 'XCLAIM $ g c 0 0'],
      ...['ZSCORE $ m', 'ZADD $ 0 m', 'PTTL $', 'PEXPIRE $ 1'],
    ],
    step: `
      local entry, deliveries, ms, token = unpack(A, a, a + 3)
      local pending = joined(key, x) and call('XPENDING', key, x, entry, entry, 1)[1]
      local taker = token > 0 and call('ZSCORE', holds, 't' .. entry)
      if pending and pending[4] == deliveries and (not taker or taker + token == 0)
        and call('XRANGE', key, entry, entry)[1] then
        count = 1
        -- Ends a hold that is kept as an idle time. A full server allows this write, and so the next.
        call('XCLAIM', key, x, 'beamstore', 0, entry, 'JUSTID')
        call('ZADD', holds, now + ms, entry)
        keep(holds, ms)
      end
      a = a + 4`,
  },
  trim: {
    uses: [ID],
    runs: ['XTRIM $ MINID 0'],
    step: `count = call('XTRIM', key, 'MINID', id(x + 1))`,
  },
};

/**
 * KEYS: the stream and the group's holds. ARGV: group, limit, hold, token or 0, and `claim` or
 * nothing. Replies with id, deliveries and value of each.
 */
export const TAKE = compact(`
  local call, key, holds, group, room = redis.call, KEYS[1], KEYS[2], ARGV[1], ARGV[2] + 0
  ${KEEP} ${OVERDUE}
  local reply, held, ends, token = {}, {}, string.format('%.0f', now + ARGV[3]), '-' .. ARGV[4]
  local function give(entry, deliveries, value)
    local at = #reply
    reply[at + 1], reply[at + 2], reply[at + 3], room = entry, deliveries, value or 0, room - 1
    if not value then return end
    at = #held
    held[at + 1], held[at + 2] = ends, entry
    if token ~= '-0' then held[at + 3], held[at + 4] = token, 't' .. entry end
  end

  for _, pending in ipairs(ARGV[5] and overdue(key, group, holds, room) or {}) do
    local entry = pending[1]
    local found = call('XRANGE', key, entry, entry)[1]
    if found then call('XCLAIM', key, group, 'beamstore', 0, entry, 'RETRYCOUNT', pending[4] + 1, 'JUSTID')
    else call('XACK', key, group, entry) end
    if not found or token == '-0' then call('ZREM', holds, entry, 't' .. entry) end
    give(entry, pending[4] + 1, found and found[2][2])
  end
  local read = room > 0 and call('XREADGROUP', 'GROUP', group, 'beamstore', 'COUNT', room, 'STREAMS', key, '>')
  for _, found in ipairs(read and read[1][2] or {}) do give(found[1], 1, found[2][2]) end
  if held[1] then
    call('ZADD', holds, unpack(held))
    keep(holds, ARGV[3] + 0)
  end
  return reply
`);

/** ARGV: the lowest id, limit. Replies with the id and value of each. */
export const PEEK = compact(`
  local reply = {}
  for i, found in ipairs(redis.call('XRANGE', KEYS[1], ARGV[1], '+', 'COUNT', ARGV[2])) do
    reply[2 * i - 1], reply[2 * i] = found[1], found[2][2]
  end
  return reply
`);

/** Replies with nothing, or with length, first, last, and each group's name, position and pending. */
export const DESCRIBE = compact(`
  local call, key = redis.call, KEYS[1]
  ${ID} ${NUMBER} ${NAMED} ${GROUPS} ${PROBED}
  if call('EXISTS', key) == 0 then return {} end
  local length, all = call('XLEN', key), groups(key)
  local may = redis.acl_check_cmd
  if may and not may('XGROUP', 'DESTROY', key, 'g') or redis.pcall('XGROUP', 'CREATE', key, ${PROBE}, '$').err then
    -- The server is full, or the user may only read.
    local stream = named(call('XINFO', 'STREAM', key))
    local first, last = stream['first-entry'], number(stream['last-generated-id'])
    return {length, first and number(first[1]) or last + 1, last, all}
  end

  -- To read the first entry would copy it. It is nearly always one of these, which can be tested.
  local function first(last)
    local whole = last - length + 1
    local likely = {whole}
    for _, group in ipairs(all) do
      likely[#likely + 1] = group[2] + 1
      if group[3] > 0 then likely[#likely + 1] = number(call('XPENDING', key, group[1])[2]) end
    end
    table.sort(likely)
    for _, guess in ipairs(likely) do
      local before = call('XRANGE', key, '-', id(guess - 1), 'COUNT', 1)[1]
      if before then return number(before[1]) end
      if guess == whole or call('XCLAIM', key, ${PROBE}, 'c', 0, id(guess), 'FORCE', 'JUSTID')[1] then
        return guess
      end
    end
  end
  local last = probed(key)
  local ok, lowest = pcall(first, last)
  call('XGROUP', 'DESTROY', key, ${PROBE})
  if not ok then error(lowest) end
  return {length, lowest, last, all}
`);

/** Lua for a guard on an entry. `bytes` is how it starts, or `is` says whether it is there. */
export const ENTRY_GUARD = `
  elseif test == 'queue' then
    local found, is = call('XRANGE', key, A[a + 2], A[a + 2])[1], A[a + 3]
    if is == '' then holds = found and found[2][2]:sub(1, #bytes) == bytes
    else holds = (not found) == (is == 'absent') end
    a = a + 2`;
