import { closeSync, constants, type FSWatcher, openSync, watch, writeSync } from 'node:fs';
import { join } from 'node:path';

/**
 * A file that is written to when the log has grown, to wake listeners in any process. They also
 * poll, so a bell that cannot be rung or watched costs only time, and its errors are dropped.
 */
export class Bell {
  readonly #path: string;
  #file: number | undefined;

  constructor(folder: string) {
    this.#path = join(folder, 'bell');
  }

  ring(): void {
    try {
      writeSync(this.#open(), '!', 0);
    } catch {}
  }

  watch(onRing: () => void): FSWatcher | undefined {
    try {
      this.#open();
      return watch(this.#path, onRing).on('error', () => {});
    } catch {
      return undefined;
    }
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
  }

  #open(): number {
    this.#file ??= openSync(this.#path, constants.O_WRONLY | constants.O_CREAT, 0o664);
    return this.#file;
  }
}
