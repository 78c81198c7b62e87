// A group's holds are a sorted set beside the stream. A stream can find its overdue entries only by
// visiting all that are pending, and Redis 8 also walks those to give one an idle time.
//
// The member `<id>-0` has the end of that entry's hold as its score, or 0 once the hold has run out,
// so that those sort by id. The member `t<id>-0` has minus the token that the entry was taken with.

import { neighbourOf } from '../topology/slots.js';

/** The set outlives its last hold by this much. It must expire, since nothing deletes it with its queue. */
const LINGER_MS = 3_600_000;
/** Version 0.1 kept a hold of t ms as an idle time of this minus t. */
const OVERDUE_IDLE = 1e12;
/** Bounds the work of one take when a great many holds run out together. */
const MARK_AT_ONCE = 256;

/** The name of the set, from that of the stream. */
export const holdsKey = (stream: string, group: string) =>
  neighbourOf(stream, `holds:${Buffer.from(group).toString('base64url')}`);

/** Lua: `now`, in milliseconds, and `keep`, which makes the set outlast a hold of `ms`. */
export const KEEP = `
  local time = call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  local function keep(holds, ms)
    if call('PTTL', holds) < ms + ${LINGER_MS / 2} then call('PEXPIRE', holds, ms + ${LINGER_MS}) end
  end`;

/** Lua: `overdue` gives up to `room` rows of XPENDING whose hold has run out, lowest id first. */
export const OVERDUE = `
  -- What is left of a hold that is kept as an idle time.
  local function left(pending)
    return pending[3] > ${OVERDUE_IDLE / 2} and math.max(${OVERDUE_IDLE} - pending[3], 0) or 0
  end
  -- Adds the pending entries that the set lacks: it has expired, or version 0.1 took them.
  local function reindex(key, group, holds)
    local from, longest = '-', 0
    repeat
      local page, add = call('XPENDING', key, group, from, '+', 1000), {}
      for i, pending in ipairs(page) do
        local ms = left(pending)
        add[2 * i - 1], add[2 * i], longest = ms > 0 and now + ms or 0, pending[1], math.max(longest, ms)
      end
      if page[1] then
        call('ZADD', holds, 'NX', unpack(add))
        from = '(' .. page[#page][1]
      end
    until #page < 1000
    keep(holds, longest)
  end
  local function overdue(key, group, holds, room)
    local count, found = call('XPENDING', key, group)[1], {}
    if count == 0 then return found end
    local lacking = count > call('ZCOUNT', holds, 0, '+inf')
    if not lacking and call('ZCOUNT', holds, 0, now) == 0 then return found end
    -- After any write, even this one that changes nothing, a full server lets the script go on.
    call('ZREM', holds, '')
    if lacking then reindex(key, group, holds) end

    local lapsed, add = call('ZRANGEBYSCORE', holds, '(0', now, 'LIMIT', 0, math.max(room, ${MARK_AT_ONCE})), {}
    for i, entry in ipairs(lapsed) do add[2 * i - 1], add[2 * i] = '0', entry end
    if add[1] then call('ZADD', holds, unpack(add)) end
    for _, entry in ipairs(call('ZRANGEBYSCORE', holds, 0, 0, 'LIMIT', 0, room)) do
      local pending = call('XPENDING', key, group, entry, entry, 1)[1]
      if not pending then call('ZREM', holds, entry, 't' .. entry)
      elseif left(pending) > 0 then
        call('ZADD', holds, now + left(pending), entry)
        keep(holds, left(pending))
      else found[#found + 1] = pending end
    end
    return found
  end`;
