/** Runs tasks one at a time, in the order they were given. A failure stops only its own task. */
export class Serial {
  #last: Promise<unknown> = Promise.resolve();
  #waiting = 0;

  get idle(): boolean {
    return this.#waiting === 0;
  }

  run<T>(task: () => Promise<T>): Promise<T> {
    const finish = () => void this.#waiting--;
    const result = this.#last.then(task);
    this.#waiting++;
    this.#last = result.then(finish, finish);
    return result;
  }
}
