import { BeamstoreError } from '@beamstore/core';
import { EXIT } from './exit-codes.js';
import { printable, toJson, withoutPasswords } from './text.js';

/** Everything that commands print, as text or as JSON. */
export class Output {
  readonly isJson: boolean;
  #hasPrinted = false;

  constructor(isJson: boolean) {
    this.isJson = isJson;
    process.stderr.on('error', () => {});
    process.stdout.on('error', (error: NodeJS.ErrnoException) => {
      // A reader such as `head` may leave once it has seen enough. An export reports its own failure.
      if (error.code === 'EPIPE' || !this.#hasPrinted) return;
      this.error(
        new BeamstoreError('FILE_FAILED', `Could not print the result: ${error.message}.`),
      );
      process.once('exit', () => {
        process.exitCode = EXIT.failed;
      });
    });
  }

  /** Prints `value` for `--json`, and otherwise `lines`. */
  result(
    value: unknown,
    lines: readonly string[],
    stream: NodeJS.WriteStream = process.stdout,
  ): void {
    this.#hasPrinted = true;
    const text = this.isJson ? [toJson(value)] : lines.map(printable);
    stream.write(text.map((line) => `${line}\n`).join(''));
  }

  /** With `--json` they are in the result instead. */
  warn(warnings: readonly string[]): void {
    if (this.isJson) return;
    for (const warning of warnings) process.stderr.write(`Warning: ${printable(warning)}\n`);
  }

  /** Says what is going on, to a person. */
  note(line: string): void {
    if (!this.isJson) process.stderr.write(`${printable(line)}\n`);
  }

  error(error: unknown): void {
    const isOurs = error instanceof BeamstoreError;
    const code = isOurs ? error.code : 'UNEXPECTED';
    const message = withoutPasswords(
      isOurs ? error.message.slice(`${code}: `.length) : String(error),
    );
    const line = this.isJson
      ? toJson({ error: { code, message } })
      : printable(`${code}: ${message}`);
    process.stderr.write(`${line}\n`);
  }
}
