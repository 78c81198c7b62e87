// Sending and starting a script costs more than most scripts then do. So the runs of one script
// that a tick asks for share an EVAL, each with its arguments packed into one MessagePack array.

import { printable, refused } from './failures.js';
import { compact } from './scripts.js';
import type { Argument, Command } from './transport.js';
import type { Call } from './wire/call.js';
import type { Dispatcher } from './wire/dispatcher.js';

/** These keep one EVAL from holding the server for long. */
const MAX_RUNS = 64;
const MAX_BYTES = 64 * 1024;
const FIRST_KEY = 3;
const FAILED = Buffer.from('failed');

/** One run of a script, which sees its own `KEYS` and `ARGV`. */
export interface Run {
  script: string;
  keys: Argument[];
  args: Argument[];
  /** The keys and channels among whose calls it keeps its place. The first one picks the server. */
  order: string[];
  /** Commands to send just before it. */
  before?: Command[];
  /**
   * It adds nothing to the store. Redis checks for room only at an EVAL's first write, so it must
   * not lead the way for runs that do.
   */
  frees?: boolean;
}

interface Shared {
  call: Call<unknown[][]>;
  command: Command;
  keys: number;
  runs: number;
  bytes: number;
}

const wrappers = new Map<string, string>();

/**
 * Each run's failure is its own, unless the driver must hear of it to find another server. A
 * script may set `full` for the runs after it.
 */
function wrapped(script: string): string {
  const wrapper =
    wrappers.get(script) ??
    compact(`
      local replies, taken, full = {}, 0
      local function run(KEYS, ARGV) @ end
      for i = 1, #ARGV do
        local args, keys = cmsgpack.unpack(ARGV[i]), {}
        for j = 1, table.remove(args) + 0 do keys[j] = KEYS[taken + j] end
        taken = taken + #keys
        if #ARGV == 1 then return {run(keys, args)} end
        local ok, reply = pcall(run, keys, args)
        if not ok then reply = {'failed', reply.err or reply} end
        if not ok and i == 1 and reply[2]:find('^READONLY') then return redis.error_reply(reply[2]) end
        replies[i] = reply
      end
      return replies`).replace('@', () => script);
  wrappers.set(script, wrapper);
  return wrapper;
}

/** An array of strings, all with 32-bit lengths: Redis's decoder does not know the binary types. */
function pack(args: Argument[]): Buffer {
  let size = 5;
  for (const arg of args)
    size += 5 + (typeof arg === 'string' ? Buffer.byteLength(arg) : arg.length);
  const bytes = Buffer.allocUnsafe(size);
  bytes[0] = 0xdd;
  let at = bytes.writeUInt32BE(args.length, 1);
  for (const arg of args) {
    const length =
      typeof arg === 'string' ? writeText(bytes, arg, at + 5) : arg.copy(bytes, at + 5);
    bytes[at] = 0xdb;
    at = bytes.writeUInt32BE(length, at + 1) + length;
  }
  return bytes;
}

/** Most words are a few ASCII characters, for which a loop beats a call into native code. */
function writeText(bytes: Buffer, text: string, at: number): number {
  for (let nth = 0; nth < text.length; nth++) {
    const code = text.charCodeAt(nth);
    if (code > 0x7f) return bytes.write(text, at);
    bytes[at + nth] = code;
  }
  return text.length;
}

/** Runs scripts that write. Each replies with an array, which is `failed` and a message for an error. */
export class ScriptRuns {
  readonly #dispatcher: Dispatcher;
  readonly #clustered: boolean;
  readonly #open = { frees: new Map<string, Shared>(), adds: new Map<string, Shared>() };

  constructor(dispatcher: Dispatcher, clustered: boolean) {
    this.#dispatcher = dispatcher;
    this.#clustered = clustered;
  }

  run(run: Run): Promise<unknown[]> {
    const args = pack([...run.args, String(run.keys.length)]);
    const open = run.frees ? this.#open.frees : this.#open.adds;
    const alone = this.#clustered || run.before?.length || args.length > MAX_BYTES;
    const shared = (!alone && this.#join(open.get(run.script), run, args)) || this.#send(run, args);
    if (!alone && shared.runs === 1) {
      // So that its values are not kept alive.
      if (open.size === 0) process.nextTick(() => open.clear());
      open.set(run.script, shared);
    }
    const index = shared.runs - 1;
    return shared.call.reply.then((replies) => {
      const reply = replies[index] as unknown[];
      if (Buffer.isBuffer(reply[0]) && FAILED.equals(reply[0]))
        throw refused(printable(String(reply[1])));
      return reply;
    });
  }

  #send({ script, keys, order, before = [] }: Run, args: Buffer): Shared {
    const command = (['EVAL', wrapped(script), String(keys.length)] as Command).concat(keys, [
      args,
    ]);
    const call = this.#dispatcher.send<unknown[][]>({
      commands: [...before, command],
      keys: order,
      writes: true,
    });
    return { call, command, keys: keys.length, runs: 1, bytes: args.length };
  }

  #join(shared: Shared | undefined, { keys, order }: Run, args: Buffer): Shared | undefined {
    if (!shared || shared.runs === MAX_RUNS || shared.bytes + args.length > MAX_BYTES)
      return undefined;
    if (!this.#dispatcher.join(shared.call, order)) return undefined;
    shared.command.splice(FIRST_KEY + shared.keys, 0, ...keys);
    shared.command.push(args);
    shared.keys += keys.length;
    shared.command[FIRST_KEY - 1] = String(shared.keys);
    shared.runs++;
    shared.bytes += args.length;
    return shared;
  }
}
