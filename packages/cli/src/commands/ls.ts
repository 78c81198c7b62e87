import type { MediaStore } from '@beamstore/core';
import { Command } from 'commander';
import type { Session } from '../session.js';

async function allNames(media: MediaStore, signal: AbortSignal): Promise<string[]> {
  const names: string[] = [];
  for (;;) {
    signal.throwIfAborted();
    const page = await media.list({ after: names.at(-1) });
    if (page.length === 0) return names;
    names.push(...page);
  }
}

export function lsCommand({ output, signal, withStore }: Session): Command {
  return new Command('ls').description('list the names of the items').action(async () => {
    const names = await withStore('existing', (media) => allNames(media, signal));
    const isUnexplained = names.length === 0 && process.stdout.isTTY;
    output.result(
      names,
      isUnexplained ? ['No items yet. Add one with "beamstore import <file>".'] : names,
    );
  });
}
