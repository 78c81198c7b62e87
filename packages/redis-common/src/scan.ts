import type { Command } from './transport.js';
import type { Dispatcher } from './wire/dispatcher.js';

const SCAN_COUNT = '1000';

/** Lists keys with SCAN, on every primary. */
export class KeyScanner {
  readonly #dispatcher: Dispatcher;
  readonly #clustered: boolean;

  constructor(dispatcher: Dispatcher, clustered: boolean) {
    this.#dispatcher = dispatcher;
    this.#clustered = clustered;
  }

  /** Pages of names. A key that exists throughout is in at least one. `filter` is SCAN's options. */
  async *pages(filter: Command): AsyncGenerator<Buffer[]> {
    await this.#dispatcher.settled();
    const before = await this.#holdings();
    for (const server of before.keys()) yield* this.#pagesOf(server, filter);
    if (!this.#clustered) return;
    // Keys may have moved to a server after its turn, from one before its own.
    for (const [server, slots] of await this.#holdings()) {
      const isImporting = slots.includes('-<-');
      if (isImporting || slots !== before.get(server)) yield* this.#pagesOf(server, filter);
    }
  }

  /** Each primary's slots in its own words, those on their way in included. */
  async #holdings(): Promise<Map<string, string>> {
    const holdings = (await this.#dispatcher.servers()).map(async (server) => {
      if (!this.#clustered) return [server, ''] as const;
      const nodes = await this.#dispatcher.send({ commands: [['CLUSTER', 'NODES']], server }).reply;
      return [server, / myself,.* connected(.*)/.exec(String(nodes))?.[1] ?? ''] as const;
    });
    return new Map(await Promise.all(holdings));
  }

  async *#pagesOf(server: string, filter: Command): AsyncGenerator<Buffer[]> {
    // The cursor stays text: it has 64 bits.
    let cursor = '0';
    let session: unknown;
    for (;;) {
      const commands = [['SCAN', cursor, ...filter, 'COUNT', SCAN_COUNT]];
      const call = this.#dispatcher.send<[Buffer, Buffer[]]>({ commands, server });
      const [next, names] = await call.reply;
      // A new connection may lead to a new process, to which the cursor means something else.
      const isLost = cursor !== '0' && call.session !== session;
      session = call.session;
      cursor = isLost ? '0' : next.toString();
      if (isLost) continue;
      yield names;
      if (cursor === '0') return;
    }
  }
}

/** Text that a SCAN pattern matches literally. */
export const escapeGlob = (text: string) => text.replace(/[\\*?[\]]/g, '\\$&');
