// A queue is a stream whose ids are `<id>-0`. A hold is kept as an idle time: an entry that is held
// for `ms` is made to look idle for OVERDUE − ms, so each holder can choose its own.

import type { QueueChange } from '@beamstore/core/adapter';
import type { StepCode } from '../commits/step-code.js';
import { compact } from '../scripts/lua.js';

const OVERDUE = 1e12;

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
const NEWEST = `
  -- The highest id so far, and whether the stream is still to be made.
  local function newest(key)
    if call('EXISTS', key) == 1 then
      return number(named(call('XINFO', 'STREAM', key))['last-generated-id'])
    end
    local time = call('TIME')
    return time[1] * 1000000 + time[2] - time[2] % 1000, true
  end`;

/** The step of the commit script for each change. */
export const QUEUE_STEPS: Record<QueueChange['type'], StepCode> = {
  append: {
    uses: [ID, NUMBER, NAMED, NEWEST],
    runs: ['EXISTS $', 'XINFO STREAM $', 'TIME', 'XADD $ * v v'],
    step: `
      local before = newest(key)
      for j = 1, x + 0 do call('XADD', key, id(before + j), 'v', A[a + j - 1]) end
      a = a + x`,
  },
  join: {
    uses: [ID, NUMBER, NAMED, GROUPS, NEWEST],
    runs: [
      'EXISTS $',
      'XINFO GROUPS $',
      'XINFO STREAM $',
      'TIME',
      'XGROUP CREATE $ g 0',
      'XSETID $ 0',
    ],
    step: `
      if joined(key, x) then count = 1 else
        local before, new = newest(key)
        call('XGROUP', 'CREATE', key, x, id(A[a] == 'new' and before or 0), 'MKSTREAM')
        if new then call('XSETID', key, id(before)) end
      end
      a = a + 1`,
  },
  leave: {
    uses: [],
    runs: ['EXISTS $', 'XGROUP DESTROY $ g'],
    step: `if call('EXISTS', key) == 1 then count = call('XGROUP', 'DESTROY', key, x) end`,
  },
  acknowledge: {
    uses: [NUMBER, NAMED, GROUPS],
    runs: ['XACK $ g 0', 'EXISTS $', 'XINFO GROUPS $', 'XPENDING $ g', 'XDEL $ 0'],
    step: `
      local first, final, finished = a + 1, a + A[a], {}
      count = call('XACK', key, x, unpack(A, first, final))
      local all = groups(key)
      for j = first, final do
        local entry, needed = A[j], #all == 0
        for _, group in ipairs(all) do
          needed = needed or number(entry) > group[2] or group[3] > 0 and group[1] ~= x
            and call('XPENDING', key, group[1], entry, entry, 1)[1]
        end
        if not needed then finished[#finished + 1] = entry end
      end
      if finished[1] then call('XDEL', key, unpack(finished)) end
      a = final + 1`,
  },
  hold: {
    uses: [NUMBER, NAMED, GROUPS],
    runs: ['EXISTS $', 'XINFO GROUPS $', 'XPENDING $ g', 'XRANGE $ - +', 'XCLAIM $ g c 0 0'],
    step: `
      local entry = A[a]
      local pending = joined(key, x) and call('XPENDING', key, x, entry, entry, 1)[1]
      if pending and pending[4] == A[a + 1] + 0 and call('XRANGE', key, entry, entry)[1] then
        count = 1
        call('XCLAIM', key, x, 'beamstore', 0, entry, 'IDLE', ${OVERDUE} - A[a + 2], 'JUSTID')
      end
      a = a + 3`,
  },
  trim: {
    uses: [ID],
    runs: ['XTRIM $ MINID 0'],
    step: `count = call('XTRIM', key, 'MINID', id(x + 1))`,
  },
};

/** ARGV: group, limit, hold, and `claim` or nothing. Replies with id, deliveries and value of each. */
export const TAKE = compact(`
  local call, key, group, room = redis.call, KEYS[1], ARGV[1], ARGV[2] + 0
  local reply, held = {}, {}
  local function give(entry, deliveries, value)
    local at = #reply
    reply[at + 1], reply[at + 2], reply[at + 3], room = entry, deliveries, value, room - 1
  end
  local idle = ${OVERDUE} - ARGV[3]

  if ARGV[4] then
    for _, pending in ipairs(call('XPENDING', key, group, 'IDLE', ${OVERDUE}, '-', '+', room)) do
      local entry = pending[1]
      local found = call('XRANGE', key, entry, entry)[1]
      -- Without JUSTID, a claim counts as a delivery.
      if found then call('XCLAIM', key, group, 'beamstore', 0, entry, 'IDLE', idle)
      else call('XACK', key, group, entry) end
      give(entry, pending[4] + 1, found and found[2][2] or 0)
    end
  end
  local read = room > 0 and call('XREADGROUP', 'GROUP', group, 'beamstore', 'COUNT', room, 'STREAMS', key, '>')
  if read then
    for i, found in ipairs(read[1][2]) do
      held[i] = found[1]
      give(found[1], 1, found[2][2])
    end
    local count = #held
    held[count + 1], held[count + 2], held[count + 3] = 'IDLE', idle, 'JUSTID'
    call('XCLAIM', key, group, 'beamstore', 0, unpack(held))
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
  ${NUMBER} ${NAMED} ${GROUPS}
  if call('EXISTS', key) == 0 then return {} end
  local stream = named(call('XINFO', 'STREAM', key))
  local first, last = stream['first-entry'], number(stream['last-generated-id'])
  return {stream.length, first and number(first[1]) or last + 1, last, groups(key)}
`);
