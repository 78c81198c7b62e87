// Scripts go whole, by EVAL. With EVALSHA, a script that the server has forgotten would have to be
// sent again behind later commands, which breaks their order.

/** Drops the comments and indentation, which the server would otherwise hash on every call. */
export const compact = (source: string) =>
  source
    .replace(/--.*/g, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?([=,+<>(){}]|~=) ?/g, '$1')
    .trim();

/** Runs `code` if the commit asks for a check and the server is full. Neither probe changes anything. */
const whenFull = (code: string) => `
  local probe = A[6] ~= '' and not full and (call('EXISTS', some) == 1 and redis.pcall('SETNX', some, '')
    or redis.pcall('ZADD', some, 'XX', '0', ''))
  full = full or type(probe) == 'table' and probe.err:find('OOM')
  if full and A[6] ~= '' then ${code} end`;

/**
 * KEYS: the staging keys, the maps, then the key of each guard and step.
 * ARGV: how many staging keys, maps, guards and messages; the commands that the steps need;
 * about how many bytes they add, or '' for no check of room; then the guards, messages and steps.
 *
 * Replies with a refusal and its index, or with `done` and a position and count for each write
 * that replaced something.
 *
 * A commit that has queues extends it: with the `kind` of key that map `i` must be, with code that
 * runs `before` the first write, and with further `steps`. Code for `ifFull` decides on a full server.
 */
export const commitScript = ({ kind = `'zset'`, before = '', steps = '', ifFull = '' }) =>
  compact(String.raw`
  local call, K, A = redis.call, KEYS, ARGV
  local staged, maps, guards, messages = A[1] + 0, A[2] + 0, A[3] + 0, A[4] + 0
  local k, a = staged + maps, 7

  local function refuse(why, index, detail)
    for i = 1, staged do call('UNLINK', K[i]) end
    return {why, index - 1, detail}
  end

  -- The first member whose field lies between the fields of two members.
  local function find(key, low, high)
    local min, max = '[' .. low:match('^%Z*'), '(' .. high:match('^%Z*') .. '\1'
    return call('ZRANGEBYLEX', key, min, max, 'LIMIT', '0', '1')[1]
  end

  for i = 1, maps do
    local kind = call('TYPE', K[staged + i]).ok
    if kind ~= ${kind} and kind ~= 'none' then return refuse('type', i) end
  end
  for i = 1, guards do
    local key, test, bytes = K[k + i], A[a], A[a + 1]
    local holds
    if test == 'value' then holds = redis.pcall('GET', key) == bytes
    elseif test == 'entry' then holds = find(key, bytes, bytes) == bytes
    else
      local found = bytes == '' and call('EXISTS', key) == 1 or bytes ~= '' and find(key, bytes, bytes)
      holds = (not found) == (test == 'absent')
    end
    if not holds then return refuse('guard', i) end
    a = a + 2
  end
  for i = 1, staged, 1000 do
    local last = math.min(i + 999, staged)
    if call('EXISTS', unpack(K, i, last)) <= last - i then return refuse('staged', i) end
  end
  local outbox, may = a - 2, redis.acl_check_cmd
  for i = 1, messages do
    if may and not may('PUBLISH', A[outbox + 2 * i], '') then return refuse('channel', i) end
  end
  k, a = k + guards, a + 2 * messages
  local some = K[k + 1]
  for name, count in A[5]:gmatch('(%a+)(%d)') do
    if may and not may(name, unpack({some, some, some}, 1, count + 0)) then
      return refuse('command', 1, name)
    end
  end
  ${before}
  ${ifFull && whenFull(ifFull)}

  local reply, position, moved = {'done'}, 0, 0
  local function report(at, count)
    if count > 0 then reply[#reply + 1] = at reply[#reply + 1] = count end
  end

  -- Members come sorted, so one look clears a whole stretch of new fields.
  local function collect(key, first, last, stale)
    local old = find(key, A[a + first], A[a + last])
    if old and first < last then
      local middle = math.floor((first + last) / 2)
      collect(key, first, middle, stale)
      collect(key, middle + 1, last, stale)
    elseif old then
      report(position + first, 1)
      if old ~= A[a + first] then stale[#stale + 1] = old end
    end
  end

  for i = k + 1, #K do
    local key, step, x = K[i], A[a], A[a + 1]
    local count, size = 0, 1
    a = a + 2
    if step == 'set' then
      if x == '' then
        if call('SETNX', key, A[a]) == 0 then count = 1 call('SET', key, A[a]) end
      else
        count = call('EXISTS', key)
        call('SET', key, A[a], 'PX', x)
      end
      a = a + 1
    elseif step == 'put' then
      local stale, add = {}, {}
      size = x + 0
      collect(key, 0, size - 1, stale)
      for j = 1, size do add[2 * j - 1] = '0' add[2 * j] = A[a + j - 1] end
      -- Adding first keeps the map, and so its TTL, from vanishing in between.
      call('ZADD', key, unpack(add))
      if stale[1] then call('ZREM', key, unpack(stale)) end
      a = a + size
    ${steps}
    elseif step == 'delete' then
      count = call('UNLINK', key)
    elseif step == 'remove' then
      count = call('ZREMRANGEBYLEX', key, x, A[a])
      a = a + 1
    else
      count = call('EXISTS', key)
      if step == 'move' then moved = moved + 1 call('RENAME', K[moved], key) end
      if x == '' then call('PERSIST', key) else call('PEXPIRE', key, x) end
    end
    report(position, count)
    position = position + size
  end

  for i = 1, messages do call('PUBLISH', A[outbox + 2 * i], A[outbox + 2 * i + 1]) end
  return reply
`);

export const COMMIT = commitScript({});

/** About what Redis spends on a key or a map's entry, besides its bytes. */
export const OVERHEAD = 64;

/**
 * Redis judges a script on a full server by its first write alone. This one weighs the whole commit
 * instead, and lets it through if it frees or replaces as much as it adds.
 */
export const WEIGHED_COMMIT = commitScript({
  ifFull: `
    local growth, at = A[6] + 0, a
    for i = k + 1, #K do
      local key, step, x = K[i], A[at], A[at + 1]
      at = at + 2
      if step == 'put' then
        for j = at, at + x - 1 do
          local old = find(key, A[j], A[j])
          if old then growth = growth - ${OVERHEAD} - #old end
        end
        at = at + x
      elseif step == 'remove' then
        growth = growth - ${OVERHEAD} * call('ZLEXCOUNT', key, x, A[at])
      elseif step ~= 'expire' and call('EXISTS', key) == 1 then
        growth = growth - ${OVERHEAD} - (tonumber(redis.pcall('MEMORY', 'USAGE', key)) or 0)
      end
      if step == 'set' or step == 'remove' then at = at + 1 end
    end
    if growth > 0 then return refuse('memory', 1) end
    -- After any write, even this one that changes nothing, Redis stops checking.
    redis.pcall('ZREM', some, '')
  `,
});

/**
 * ARGV: min, max, offset, limit (-1 for all), and `reverse` or nothing. Goes by rank, because
 * Redis walks through every member that a LIMIT skips.
 */
export const RANGE = compact(`
  local key, min, max, offset, limit = KEYS[1], ARGV[1], ARGV[2], ARGV[3] + 0, ARGV[4] + 0
  local total = redis.call('ZLEXCOUNT', key, min, max)
  local count = total - offset
  if count <= 0 then return {} end
  if limit >= 0 and limit < count then count = limit end
  local first = redis.call('ZLEXCOUNT', key, '-', max) - total
  if ARGV[5] then first = first + total - offset - count else first = first + offset end
  return redis.call('ZRANGE', key, first, first + count - 1)
`);

/**
 * ARGV: amount, min, max, TTL or ''. Replies with whether it applied, the digits that it found,
 * and the PTTL. Digits, because clients round integer replies near 2^53.
 */
export const INCREMENT = compact(`
  local key = KEYS[1]
  local ttl = redis.call('PTTL', key)
  local digits = ttl == -2 and '0' or redis.call('GETRANGE', key, 0, 17)
  if not (digits == '0' or digits:match('^%-?[1-9]%d*$')) or math.abs(digits) >= 2 ^ 53 then
    return {'failed', 'WRONGTYPE not a counter'}
  end
  local value = digits + ARGV[1]
  if value < ARGV[2] + 0 or value > ARGV[3] + 0 then return {0, digits, ttl} end
  local expires, may = ttl < 0 and ARGV[4] ~= '', redis.acl_check_cmd
  if expires and may and not may('PEXPIRE', key, ARGV[4]) then
    return {'failed', 'NOPERM this user may not run PEXPIRE'}
  end
  redis.call('INCRBY', key, ARGV[1])
  if expires then
    redis.call('PEXPIRE', key, ARGV[4])
    ttl = ARGV[4]
  end
  return {1, digits, ttl}
`);

/** A TTL as the scripts take it. */
export const ttlArgument = (ttl: number): string => (ttl === Infinity ? '' : String(ttl));
