/** Does some work, and says how many milliseconds must pass before it runs again. */
export type Work = () => Promise<{ pause: number; again: boolean }>;

/** Runs work when asked, never twice at once and never during a pause. It keeps no process alive. */
export class BackgroundTask {
  readonly #work: Work;
  #state: 'idle' | 'waiting' | 'running' = 'idle';
  #isRequested = false;
  #notBefore = 0;

  /** `work` must not reject. */
  constructor(work: Work) {
    this.#work = work;
  }

  get isIdle(): boolean {
    return this.#state === 'idle';
  }

  request(): void {
    this.#isRequested = true;
    if (this.#state !== 'idle') return;
    this.#state = 'waiting';
    const wait = this.#notBefore - performance.now();
    if (wait > 0) setTimeout(() => this.#run(), wait).unref();
    else setImmediate(() => this.#run());
  }

  async #run(): Promise<void> {
    [this.#state, this.#isRequested] = ['running', false];
    const { pause, again } = await this.#work();
    this.#notBefore = performance.now() + pause;
    this.#state = 'idle';
    if (again || this.#isRequested) this.request();
  }
}
