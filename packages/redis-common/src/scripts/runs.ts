import { printable, refused } from '../failures.js';
import type { RedisCall } from '../wire/call.js';
import type { Dispatcher } from '../wire/dispatcher.js';
import { type Run, type ScriptReply, toCommand } from './shared-eval.js';

/** Keeps one EVAL from holding the server for long. */
const MAX_RUNS = 64;
/** Redis reads 16 KiB at a time. It answers an EVAL that fits, so the client works while it goes on. */
const MAX_BYTES = 6 * 1024;

interface Shared {
  call: RedisCall<ScriptReply[]>;
  runs: Run[];
  bytes: number;
}

const rethrow = (error: unknown): never => {
  throw error;
};

function sizeOf({ args }: Run): number {
  let bytes = 0;
  for (const arg of args) bytes += typeof arg === 'number' ? 8 : arg.length;
  return bytes;
}

/** Runs scripts that write. The runs of one script that a tick asks for share an EVAL. */
export class ScriptRuns {
  readonly #dispatcher: Dispatcher;
  readonly #clustered: boolean;
  /** By script, the EVAL that has not left yet. */
  readonly #open = new Map<string, Shared | undefined>();

  constructor(dispatcher: Dispatcher, clustered: boolean) {
    this.#dispatcher = dispatcher;
    this.#clustered = clustered;
  }

  /** Gives what `read` makes of the run's reply. `fail` throws in place of a failure. */
  run<T>(run: Run, read: (reply: ScriptReply) => T, fail = rethrow): Promise<T> {
    const { call, runs } = this.#share(run);
    const index = runs.length - 1;
    return call.reply.then((replies) => {
      const reply = replies[index] as ScriptReply;
      if (Buffer.isBuffer(reply)) return read(reply);
      const [word, message] = Array.isArray(reply) ? reply : ['failed', replies];
      return String(word) === 'failed' ? fail(refused(printable(String(message)))) : read(reply);
    }, fail);
  }

  #share(run: Run): Shared {
    const bytes = sizeOf(run);
    if (this.#clustered || run.before || bytes > MAX_BYTES) return this.#send(run, bytes);
    const open = this.#open.get(run.script);
    const fits = open && open.runs.length < MAX_RUNS && open.bytes + bytes <= MAX_BYTES;
    if (fits && this.#dispatcher.join(open.call, run.order)) {
      open.runs.push(run);
      open.bytes += bytes;
      return open;
    }
    const shared = this.#send(run, bytes);
    this.#open.set(run.script, shared);
    return shared;
  }

  #send(run: Run, bytes: number): Shared {
    const runs = [run];
    const commands = [...(run.before ?? []), toCommand(runs)];
    const onStart = () => {
      if (runs.length > 1) commands[0] = toCommand(runs);
      // So that its values are not kept alive.
      if (this.#open.get(run.script)?.runs === runs) this.#open.set(run.script, undefined);
    };
    const call = this.#dispatcher.send<ScriptReply[]>({
      commands,
      keys: run.order,
      writes: true,
      onStart,
    });
    return { call, runs, bytes };
  }
}
