// The Lua for each write to a value or a map.

/** One kind of step in the commit script. */
export interface StepCode {
  /** The functions that it calls, each after those that it needs. */
  uses: string[];
  /** The commands that the user must be allowed, with `$` for the key. */
  runs: string[];
  /** `x` is its first argument, the others start at `A[a]`, and `count` is what it reports. */
  step: string;
}

export const FIND = String.raw`
  -- The first member whose field lies between the fields of two members.
  local function find(key, low, high)
    local min, max = '[' .. low:match('^%Z*'), '(' .. high:match('^%Z*') .. '\1'
    return call('ZRANGEBYLEX', key, min, max, 'LIMIT', '0', '1')[1]
  end`;

const COLLECT = `
  -- Members come sorted, so one look clears a whole stretch of new fields.
  local function collect(key, A, first, last, shift, reply, stale)
    local old = find(key, A[first], A[last])
    if old and first < last then
      local middle = math.floor((first + last) / 2)
      collect(key, A, first, middle, shift, reply, stale)
      collect(key, A, middle + 1, last, shift, reply, stale)
    elseif old then
      reply[#reply + 1] = pack('>dd', first + shift, 1)
      if old ~= A[first] then stale[#stale + 1] = old end
    end
  end`;

const SET_TTL = `if x == '' then call('PERSIST', key) else call('PEXPIRE', key, x) end`;

export const VALUE_STEPS = {
  set: {
    uses: [],
    runs: ['SET $ v', 'EXISTS $'],
    step: `
      count = call('EXISTS', key)
      if x == '' then call('SET', key, A[a]) else call('SET', key, A[a], 'PX', x) end
      a = a + 1`,
  },
  delete: { uses: [], runs: ['UNLINK $'], step: `count = call('UNLINK', key)` },
  put: {
    uses: [FIND, COLLECT],
    runs: ['ZRANGEBYLEX $ - +', 'ZADD $ 0 m', 'ZREM $ m'],
    step: `
      local stale, add = {}, {}
      collect(key, A, a, a + x - 1, position - a, reply, stale)
      for j = 1, x do add[2 * j - 1] = '0' add[2 * j] = A[a + j - 1] end
      -- Adding first keeps the map, and so its TTL, from vanishing in between.
      call('ZADD', key, unpack(add))
      if stale[1] then call('ZREM', key, unpack(stale)) end
      a, size = a + x, x`,
  },
  remove: {
    uses: [],
    runs: ['ZREMRANGEBYLEX $ - +'],
    step: `count, a = call('ZREMRANGEBYLEX', key, x, A[a]), a + 1`,
  },
  expire: {
    uses: [],
    runs: ['EXISTS $', 'PERSIST $', 'PEXPIRE $ 1'],
    step: `count = call('EXISTS', key) ${SET_TTL}`,
  },
  /** A `set` whose value has been staged. */
  move: {
    uses: [],
    runs: ['EXISTS $', 'RENAME $ $', 'PERSIST $', 'PEXPIRE $ 1'],
    step: `
      count, moved = call('EXISTS', key), moved + 1
      call('RENAME', K[moved], key)
      ${SET_TTL}`,
  },
} satisfies Record<string, StepCode>;
