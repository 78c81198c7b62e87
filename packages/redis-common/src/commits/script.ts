// The script that applies a commit. It is sent whole, so it has only the parts that the commit uses.

import { ENTRY_GUARD, QUEUE_STEPS } from '../queues/scripts.js';
import { shareable } from '../scripts/shared-eval.js';
import { FIND, type StepCode, VALUE_STEPS } from './step-code.js';

/** About what Redis spends on a key or a map's entry, besides its bytes. */
export const OVERHEAD = 64;

export type Action = keyof typeof VALUE_STEPS | keyof typeof QUEUE_STEPS;

const STEPS: Record<Action, StepCode> = { ...VALUE_STEPS, ...QUEUE_STEPS };
const ACTIONS = Object.keys(STEPS) as Action[];
const NAMES = [
  ...ACTIONS,
  'maps',
  'guards',
  'entryGuards',
  'messages',
  'weighed',
  'refusedIfFull',
  'takenIfFull',
] as const;

/** A bit for each part of the script. */
export const PART = Object.fromEntries(NAMES.map((name, nth) => [name, 1 << nth])) as Record<
  (typeof NAMES)[number],
  number
>;

const TYPES = `
  for i = 1, A[2] do
    local kind = call('TYPE', K[k + i]).ok
    if kind ~= (i > A[3] and 'stream' or 'zset') and kind ~= 'none' then return refuse('type', i) end
  end
  k = k + A[2]`;

const guardsWith = (further: string) => `
  for i = 1, A[4] do
    local key, test, bytes = K[k + i], A[a], A[a + 1]
    local holds
    if test == 'value' then holds = redis.pcall('GET', key) == bytes
    elseif test == 'entry' then holds = find(key, bytes, bytes) == bytes
    ${further}
    else
      local found = bytes == '' and call('EXISTS', key) == 1 or bytes ~= '' and find(key, bytes, bytes)
      holds = (not found) == (test == 'absent')
    end
    if not holds then return refuse('guard', i) end
    a = a + 2
  end
  k = k + A[4]`;

const STAGED = `
  for i = 1, A[1], 1000 do
    local last = math.min(i + 999, A[1])
    if call('EXISTS', unpack(K, i, last)) <= last - i then return refuse('staged', i) end
  end
  local moved = 0`;

const CHANNELS = `
  local outbox = a - 2
  for i = 1, A[5] do
    local name = A[outbox + 2 * i]
    if may and name ~= allowed and not may('PUBLISH', name, '') then return refuse('channel', i) end
    allowed = name
  end
  a = a + 2 * A[5]`;

const PUBLISH = `for i = 1, A[5] do call('PUBLISH', A[outbox + 2 * i], A[outbox + 2 * i + 1]) end`;

/** Runs `code` if the server is full. Neither probe changes anything. */
const whenFull = (code: string) => `
  local some = K[k + 1]
  local probe = not full and (call('EXISTS', some) == 1 and redis.pcall('SETNX', some, '')
    or redis.pcall('ZADD', some, 'XX', '0', ''))
  full = full or type(probe) == 'table' and probe.err:find('OOM')
  if full then ${code} end`;

/** After any write, even this one that changes nothing, Redis stops checking for room. */
const STOP_CHECKING = `redis.pcall('ZREM', some, '')`;

/**
 * Redis judges a script on a full server by its first write alone. This weighs the whole commit
 * instead, and lets it through if it frees or replaces as much as it adds.
 */
const WEIGH = `
  local growth, at = A[6], a
  for i = k + 1, last do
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
  ${STOP_CHECKING}`;

/** Lua for the name of a command that the user may not run. Redis has checked the keys. */
function firstDenied(commands: Set<string>): string {
  const toLua = (word: string) => (word === '$' ? 'K[#K]' : `'${word}'`);
  const checks = Array.from(commands, (command) => {
    const words = command.split(' ');
    return `not may(${words.map(toLua)}) and '${words[0]}'`;
  });
  return `may and (${[...checks, 'nil'].join(' or ')})`;
}

function assemble(parts: number): string {
  const part = (name: keyof typeof PART, code: string) => (parts & PART[name] ? code : '');
  const actions = ACTIONS.filter((action) => parts & PART[action]);
  const functions = [part('maps', FIND), ...actions.flatMap((action) => STEPS[action].uses)];
  return shareable(`
    local denied, allowed, full, staged = ${firstDenied(new Set(actions.flatMap((one) => STEPS[one].runs)))}
    ${[...new Set(functions)].join('\n')}
    local function refuse(why, index)
      ${part('move', `for i = 1, staged do call('UNLINK', K[i]) end`)}
      return {why, index - 1, denied or nil}
    end
    local function run(A, k, last)
      local a, position, reply = 7, 0, {}
      ${part('move', 'k, staged = A[1], A[1]')}
      ${part('maps', TYPES)} ${part('guards', guardsWith(part('entryGuards', ENTRY_GUARD)))}
      ${part('move', STAGED)} ${part('messages', CHANNELS)}
      if denied then return refuse('command', 1) end
      ${part('weighed', whenFull(WEIGH))}
      ${part('takenIfFull', whenFull(STOP_CHECKING))}
      ${part('refusedIfFull', whenFull(`return refuse('memory', 1)`))}
      for i = k + 1, last do
        local key, step, x, count, size = K[i], A[a], A[a + 1], 0, 1
        a = a + 2
        ${actions.map((action) => `if step == '${action}' then ${STEPS[action].step} end`).join('\n')}
        if count > 0 then reply[#reply + 1] = pack('>dd', position, count) end
        position = position + size
      end
      ${part('messages', PUBLISH)}
      return table.concat(reply)
    end
  `);
}

const scripts = new Map<number, string>();

/**
 * The script with these parts. A commit with staged values has an EVAL to itself.
 *
 * Keys: the staging keys, the maps, the queues, then the key of each guard and step.
 * Arguments: how many staging keys, maps and queues, maps alone, guards and messages; about how
 * many bytes it adds; then the guards, messages and steps.
 *
 * It replies with a position and a count for each write that replaced something, or with a
 * refusal and its index.
 */
export function commitScript(parts: number): string {
  let script = scripts.get(parts);
  if (!script) {
    script = assemble(parts);
    scripts.set(parts, script);
  }
  return script;
}
