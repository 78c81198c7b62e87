// Sending and starting a script costs more than most scripts then do. So one EVAL carries several
// runs of a script, with all of their arguments in one MessagePack value.

import type { Argument, Command } from '../transport.js';
import { compact } from './lua.js';
import { Packer } from './packer.js';

/** Lua hashes each string that it makes, so one this long goes by itself and is made only once. */
const LONG_BYTES = 1024;

/** One run of a `shareable` script. */
export interface Run {
  script: string;
  keys: Argument[];
  args: (Argument | number)[];
  /** The keys and channels among whose calls it keeps its place. The first one picks the server. */
  order: string[];
  /** Commands to send just before it. */
  before?: Command[] | undefined;
}

/** Numbers as big-endian doubles, which cost less than an array; or a word and its details. */
export type ScriptReply = Buffer | [word: Buffer, ...details: unknown[]];

export const numberAt = (reply: ScriptReply, nth: number) =>
  (reply as Buffer).readDoubleBE(8 * nth);

/**
 * A script from Lua that defines `run(A, k, last)`: its arguments, and its keys, which are
 * `K[k + 1]` to `K[last]`. An error is that run's alone, as `failed` and a message, unless the
 * driver must hear of it to find another server.
 */
export const shareable = (definitions: string) =>
  compact(`
    local call, K, pack, may = redis.call, KEYS, struct.pack, redis.acl_check_cmd
    ${definitions}
    local runs, places = cmsgpack.unpack(ARGV[1])
    for i = 2, #ARGV do runs[places[2 * i - 3]][places[2 * i - 2]] = ARGV[i] end
    if #runs == 1 then return {run(runs[1], 0, #K)} end
    local k = 0
    for i, A in ipairs(runs) do
      local last = k + A[#A]
      local ok, reply = pcall(run, A, k, last)
      if not ok then reply = {'failed', reply.err or reply} end
      if not ok and reply[2]:find('^READONLY') then return redis.error_reply(reply[2]) end
      runs[i], k = reply, last
    end
    return runs
  `);

const packer = new Packer();

/** The EVAL for runs of one script. */
export function toCommand(runs: readonly Run[]): Command {
  const command: Command = ['EVAL', (runs[0] as Run).script, ''];
  const long: Buffer[] = [];
  const places: number[] = [];
  packer.array(runs.length);
  runs.forEach(({ keys, args }, nth) => {
    for (const key of keys) command.push(key);
    packer.array(args.length + 1);
    for (let at = 0; at < args.length; at++) {
      const arg = args[at] as Argument | number;
      if (typeof arg === 'string') packer.text(arg);
      else if (typeof arg === 'number') packer.number(arg);
      else if (arg.length < LONG_BYTES) packer.binary(arg);
      else {
        packer.number(0);
        long.push(arg);
        places.push(nth + 1, at + 1);
      }
    }
    packer.number(keys.length);
  });
  packer.array(places.length);
  for (const place of places) packer.number(place);
  command[2] = String(command.length - 3);
  command.push(packer.take());
  for (const value of long) command.push(value);
  return command;
}
