// A mutant is the memory driver with one fault. Each is `[caughtBy, fault]`: how the name of the
// case that must fail starts, and a function from the driver's methods to those that it replaces.

import { MemoryDriver } from '@beamstore/adapter-memory';

export const nextTurn = () => new Promise(setImmediate);

const methodsOf = (driver) =>
  new Proxy({}, { get: (_, name) => MemoryDriver.prototype[name].bind(driver) });

/** The suite's options for a mutant. `fault` also gets `stale`, a twin on which nothing expires. */
export function optionsFor(fault) {
  let now = 0;
  return {
    create() {
      const driver = new MemoryDriver({ clock: () => now });
      const stale = new MemoryDriver({ clock: () => 0 });
      return Object.assign(driver, fault(methodsOf(driver), stale));
    },
    advance(ms) {
      now += ms;
    },
    disconnect: (driver) => driver.cut?.(),
  };
}

/** Changes each write of a type, in every commit. */
export const onWrite =
  (type, change) =>
  ({ commit }) => ({
    commit: (request) =>
      commit({
        ...request,
        writes: request.writes.map((write) =>
          write?.type === type ? { ...write, ...change(write) } : write,
        ),
      }),
  });

/** Changes what each write of a type counts. */
export const onCount =
  (type, change) =>
  ({ commit }) => ({
    async commit(request) {
      const result = await commit(request);
      const count = (own, at) => (request.writes[at].type === type ? change(own) : own);
      return result.committed ? { ...result, replaced: result.replaced.map(count) } : result;
    },
  });

export const onGuards =
  (change) =>
  ({ commit }) => ({
    commit: (request) => commit({ ...request, guards: change(request.guards ?? []) }),
  });

/** Changes the options of a method, which come after `position` other arguments. */
export const onOptions = (method, position, change) => (sound) => ({
  [method]: (...args) =>
    sound[method](...args.slice(0, position), {
      ...args[position],
      ...change(args[position] ?? {}),
    }),
});

export const onResult = (method, change) => (sound) => ({
  [method]: async (...args) => change(await sound[method](...args), ...args),
});

/** Gives `result` in place of the error `code`. */
export const onError = (method, code, result) => (sound) => ({
  [method]: (...args) =>
    sound[method](...args).catch((error) => (error.code === code ? result : Promise.reject(error))),
});

/** Lets `method` see expired keys, for the arguments that `when` picks. */
export const showsExpired =
  (method, when = () => true) =>
  (sound, stale) => {
    const isShown = (name, args) => name === method && when(...args);
    const both = (name) => {
      const call = async (...args) => {
        const [old, current] = [stale[name](...args), sound[name](...args)];
        await Promise.allSettled([old, current]);
        return isShown(name, args) ? old : current;
      };
      return [name, call];
    };
    return Object.fromEntries(['set', 'setMany', 'commit', method].map(both));
  };
