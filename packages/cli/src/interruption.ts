import { constants } from 'node:os';
import { BeamstoreError } from '@beamstore/core';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Under npm, one Ctrl-C arrives twice: from the terminal, and passed on by npm. */
const ECHO_MS = 500;

interface Interruption {
  signal: AbortSignal;
  /** What to report, if a signal came. */
  outcome(): { error: BeamstoreError; exitCode: number } | undefined;
}

/** Turns a signal into an abort, so that work can clean up. A later one ends the process at once. */
export function watchForInterruption(): Interruption {
  const controller = new AbortController();
  let first: { name: NodeJS.Signals; at: number } | undefined;
  for (const name of SIGNALS) {
    process.on(name, function stop() {
      first ??= { name, at: performance.now() };
      controller.abort();
      if (performance.now() - first.at < ECHO_MS) return;
      process.off(name, stop).kill(process.pid, name);
    });
  }
  return {
    signal: controller.signal,
    outcome: () =>
      first && {
        error: new BeamstoreError('ABORTED', `Stopped by ${first.name}.`),
        exitCode: 128 + constants.signals[first.name],
      },
  };
}
