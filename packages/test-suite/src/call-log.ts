import type { IStore } from '@beamstore/core';

/** One call of an adapter's method. It has no `outcome` until it settles. */
export interface LoggedCall {
  method: string;
  args: unknown[];
  outcome?: { value: unknown } | { error: unknown };
}

/** Enough to hold the failed one among calls that were made together. */
const KEPT_CALLS = 32;

/** Remembers the latest calls that a case made, so that its failure can name them. */
export class CallLog {
  readonly calls: LoggedCall[] = [];

  /** The same adapter, whose calls are logged. Each caller still gets the adapter's own promise. */
  watch<Adapter extends IStore>(adapter: Adapter): Adapter {
    // The target is a stand-in, since a proxy may not replace the methods of a frozen object.
    return new Proxy(Object.create(Object.getPrototypeOf(adapter)), {
      has: (_, name) => name in adapter,
      get: (_, name) => {
        const member = Reflect.get(adapter, name);
        if (typeof member !== 'function' || name === 'constructor') return member;
        return (...args: unknown[]) => this.#log(String(name), args, member.apply(adapter, args));
      },
    });
  }

  #log(method: string, args: unknown[], result: unknown): unknown {
    const call: LoggedCall = { method, args };
    if (this.calls.push(call) > KEPT_CALLS) this.calls.shift();
    if (result instanceof Promise) {
      result.then(
        (value) => Object.assign(call, { outcome: { value } }),
        (error) => Object.assign(call, { outcome: { error } }),
      );
    } else call.outcome = { value: result };
    return result;
  }
}
