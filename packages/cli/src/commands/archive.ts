import { BeamstoreError, type MediaStore } from '@beamstore/core';
import { Command } from 'commander';
import type { Session } from '../session.js';
import { counted, formatBytes } from '../text.js';

async function* allNames(media: MediaStore): AsyncGenerator<string> {
  for (
    let page = await media.list();
    page.length > 0;
    page = await media.list({ after: page.at(-1) })
  )
    yield* page;
}

async function archiveAll(media: MediaStore, names: string[], signal: AbortSignal) {
  // A mistyped name stops the command before it has moved anything.
  await Promise.all(names.map((name) => media.getFormat(name)));
  const archived = [];
  for await (const name of names.length > 0 ? new Set(names) : allNames(media)) {
    try {
      archived.push({ name, ...(await media.archive(name, { signal })) });
    } catch (error) {
      if (!(error instanceof BeamstoreError)) throw error;
      if (error.code === 'WRONG_ARCHIVE') error.message += ' The option is --archive.';
      // Another process has deleted it since it was listed.
      if (names.length > 0 || !/^ITEM_(NOT_FOUND|GONE)$/.test(error.code)) throw error;
    }
  }
  return archived;
}

export function archiveCommand({ output, signal, withStore }: Session): Command {
  return new Command('archive')
    .description('move what items still have in the store to the archive')
    .argument('[name...]', 'the items (default: all)')
    .action(async (names: string[]) => {
      const archived = await withStore('existing', (media) => archiveAll(media, names, signal));
      const lines = archived
        .filter(({ segments }) => segments > 0)
        .map(
          ({ name, bytes, segments }) =>
            `Archived "${name}": ${formatBytes(bytes)} in ${counted(segments, 'segment')}.`,
        );
      output.result({ archived }, lines.length > 0 ? lines : ['There was nothing to move.']);
    });
}
