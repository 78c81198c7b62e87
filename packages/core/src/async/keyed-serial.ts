import { HighChurnMap } from './high-churn-map.js';

/** Runs the tasks of one key one at a time, in order. A task with none ahead starts at once. */
export class KeyedSerial {
  readonly #last = new HighChurnMap<string, Promise<void>>();

  /** Resolves when the key's tasks so far have ended; `undefined` if it has none. */
  pending(key: string): Promise<void> | undefined {
    return this.#last.get(key);
  }

  run<T>(key: string, task: () => Promise<T>): Promise<T> {
    const result = this.#last.get(key)?.then(task) ?? task();
    const finish = () => {
      if (this.#last.get(key) === last) this.#last.delete(key);
    };
    const last = result.then(finish, finish);
    this.#last.set(key, last);
    return result;
  }
}
