import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type ArchiveOption, BeamstoreError, type IStore, type MediaStore } from '@beamstore/core';
import type { Output } from './output.js';
import { folderOf, parseStore } from './store.js';
import { formatBytes } from './text.js';

const OWN_ARCHIVE = 'store-archive';

/** Where a `file:` store keeps its archive unless it is given another. */
export function ownArchiveOf(storeUrl: string): string | undefined {
  const store = parseStore(storeUrl);
  return store.kind === 'file' ? join(store.folder, OWN_ARCHIVE) : undefined;
}

/** Each adapter is loaded only when it is chosen. Errors do not repeat the text, which may hold a secret. */
async function openArchive(text: string, create: boolean): Promise<IStore> {
  const url = text.trim();
  const folder = /^file:/i.test(url) && folderOf(url);
  if (folder) {
    const { FolderStore } = await import('@beamstore/adapter-folder');
    return new FolderStore(folder, { create });
  }
  if (/^s3:\/\//i.test(url)) {
    // Otherwise every run on Node 20 prints eight lines about future versions of the SDK.
    process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
    const { S3Store } = await import('@beamstore/adapter-s3');
    return new S3Store(url);
  }
  throw new BeamstoreError(
    'INVALID_ARGUMENT',
    'The archive (--archive or BEAMSTORE_ARCHIVE) must be file:<folder> or s3://bucket/prefix.',
  );
}

/** Runs `work` with the archive at `url`, or else with the one that the store remembers. */
export async function withArchive<T>(
  url: string | undefined,
  own: string | undefined,
  work: (archive: ArchiveOption) => Promise<T>,
): Promise<T> {
  const opened: IStore[] = url === undefined ? [] : [await openArchive(url, true)];
  async function remembered(location: string): Promise<IStore> {
    // An archive inside a store's folder is moved or copied with it.
    const isOwn =
      own && /^file:/.test(location) && basename(location) === OWN_ARCHIVE && existsSync(own);
    // A share that is not mounted must not be taken for a new archive.
    const store = await openArchive(isOwn ? `file:${own}` : location, false).catch((cause) => {
      if (cause.code !== 'INVALID_ARGUMENT') throw cause;
      const message = `This store keeps media in the archive at ${location}, which the command cannot open.`;
      throw new BeamstoreError('WRONG_ARCHIVE', message);
    });
    opened.push(store);
    return store;
  }
  try {
    return await work(opened[0] ?? remembered);
  } finally {
    await Promise.all(opened.map((store) => store.close()));
  }
}

/** Says when the archive starts to fail, and when it has caught up again. */
export function reportBacklog(media: MediaStore, output: Output): void {
  let isFailing = false;
  media.on('backlog', ({ error }) => {
    if (error && !isFailing)
      output.warn([`Media stays in the store until the archive works again. ${error.message}`]);
    if (!error) output.note('The archive has caught up.');
    isFailing = error !== undefined;
  });
}

/** What has been stored stays stored, so a failure here is only a warning. */
export async function finishArchiving(
  media: MediaStore,
  name: string,
  output: Output,
  isGiven: boolean,
): Promise<void> {
  const { driver, archive } = await media.usage(name);
  if (driver.elements === 0 || !(isGiven || archive.location)) return;
  try {
    await media.archive(name);
  } catch (error) {
    const left = formatBytes((await media.usage(name)).driver.bytes);
    output.warn([
      `${left} of "${name}" is still in the store. Move it later with "beamstore archive". ${(error as Error).message}`,
    ]);
  }
}
