import type { Progress } from '@beamstore/files';
import type { Output } from './output.js';
import { formatBytes } from './text.js';

const REDRAW_MS = 100;
const MAX_CELLS = 30;
const CLEAR_LINE = '\r\x1b[K';

/** The bar, to fit a terminal without wrapping: a wrapped line could not be drawn over. */
export function renderBar({ fraction, bytes }: Progress, columns: number): string {
  const figures = `${String(Math.floor(fraction * 100)).padStart(3)}%  ${formatBytes(bytes)}`;
  const cells = Math.max(0, Math.min(MAX_CELLS, columns - 20));
  const bar = '#'.repeat(Math.round(fraction * cells)).padEnd(cells, '-');
  return `[${bar}] ${figures}`.slice(0, columns - 1);
}

/** Runs `work` with a bar on stderr if that is a terminal, and removes the bar afterwards. */
export async function withProgressBar<T>(
  output: Output,
  work: (onProgress: ((progress: Progress) => void) | undefined) => Promise<T>,
): Promise<T> {
  const { stderr } = process;
  if (!stderr.isTTY || output.isJson || process.env.TERM === 'dumb') return work(undefined);
  let drawnAt = -Infinity;
  try {
    return await work((progress) => {
      if (performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      stderr.write(CLEAR_LINE + renderBar(progress, stderr.columns || 80));
    });
  } finally {
    stderr.write(CLEAR_LINE);
  }
}
