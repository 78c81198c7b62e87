import type { Address, Command, SocketPurpose } from '../transport.js';
import { RedisCall } from '../wire/call.js';
import { Connection } from '../wire/connection.js';
import type { DriverContext } from '../wire/pool.js';
import { nameOf } from './address.js';

/** How long one server has the question to itself. */
const HEAD_START = 300;

/**
 * Puts a question to whichever of several servers answers. It stays with the one that did, since
 * servers can disagree for a moment and hopping between them would undo what has been learned.
 */
export class DiscoveryClient {
  readonly #context: DriverContext;
  readonly #purpose: SocketPurpose;
  readonly #connections = new Map<string, Connection>();
  #current = '';
  #skipsCurrent = false;
  #closed = false;

  constructor(context: DriverContext, purpose: SocketPurpose) {
    this.#context = context;
    this.#purpose = purpose;
  }

  /** `read` throws if a reply is of no use. Fails as the first server did if none is. */
  async ask<T>(
    candidates: readonly Address[],
    command: Command,
    read: (reply: unknown, from: Address) => T,
  ): Promise<T> {
    const attempts: Promise<[T, Address]>[] = [];
    for (const address of this.#inTurn(candidates)) {
      if (this.#closed) break;
      const call = new RedisCall({ commands: [[...command]] });
      this.#connectionTo(address).send(call);
      const attempt = call.reply.then((reply): [T, Address] => [read(reply, address), address]);
      attempts.push(attempt);
      const answered = await new Promise((resolve) => {
        setTimeout(resolve, HEAD_START).unref();
        Promise.any(attempts).then(resolve, () => {});
        attempt.catch(() => resolve(undefined));
      });
      if (answered) break;
    }
    const [answer, from] = await Promise.any(attempts).catch(({ errors: [first] }) => {
      throw first?.cause ?? first;
    });
    this.#keepOnly(nameOf(from));
    return answer;
  }

  /** What it was told does not work, so the next question goes to another server first. */
  tryAnother(): void {
    this.#skipsCurrent = true;
  }

  close(): void {
    this.#closed = true;
    this.#keepOnly('');
  }

  #inTurn(candidates: readonly Address[]): Address[] {
    const distinct = [...new Map(candidates.map((one) => [nameOf(one), one])).values()];
    const current = distinct.findIndex((address) => nameOf(address) === this.#current);
    const first = Math.max(0, current + Number(this.#skipsCurrent));
    this.#skipsCurrent = false;
    return [...distinct.slice(first), ...distinct.slice(0, first)];
  }

  #connectionTo(address: Address): Connection {
    const { transport, settings } = this.#context;
    const connection =
      this.#connections.get(nameOf(address)) ??
      new Connection({
        timeout: settings.timeout,
        open: (events) => transport.open(events, this.#purpose, address),
      });
    this.#connections.set(nameOf(address), connection);
    return connection;
  }

  #keepOnly(kept: string): void {
    this.#current = kept;
    for (const [name, connection] of this.#connections) {
      if (name === kept) continue;
      this.#connections.delete(name);
      connection.close();
    }
  }
}
