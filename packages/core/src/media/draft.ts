import { checkOptions } from '../arguments.js';
import { BeamstoreError, show } from '../errors.js';
import { type CatalogueItem, itemExists, rolledBack } from './catalogue/item.js';
import { abandonItem, beginItem, publishItem } from './catalogue/item-lifecycle.js';
import { PendingItem } from './catalogue/pending.js';
import type { MediaEngine } from './engine.js';
import { type CheckedFormat, checkFormat } from './format.js';
import type { ElementSource, PublishOptions, WriteOptions, WriteResult } from './options.js';
import { StreamIndex } from './stream-index/stream-index.js';
import { completeSummaries } from './summary/build.js';
import type { Format, NativeObject } from './types.js';
import type { WriteTarget } from './write/edit.js';
import { endStreams } from './write/end-streams.js';
import { ItemWriter } from './write/item-writer.js';
import { type SegmentTarget, writeElements } from './write/write-elements.js';

/**
 * An item that nobody sees until it is whole. Disposing of it discards it unless it was published.
 * If its process dies, a later `draft` or `delete` on the store purges what it wrote.
 */
export interface Draft extends AsyncDisposable {
  /** The name that it will have. */
  readonly name: string;
  /** As `MediaStore.write`. With an archive, an iterable goes straight there, a segment at a time. */
  write(elements: ElementSource, options?: WriteOptions): Promise<WriteResult>;
  /**
   * Waits for its writes, then ends its streams and gives it its name in one step. If a write failed, so does this.
   * `format` replaces the first one, for what is known only at the end.
   *
   * @throws `ITEM_EXISTS`, or `ROLLED_BACK` if a failover has undone some of its writes.
   */
  publish(format?: Format | NativeObject, options?: PublishOptions): Promise<void>;
  /** Removes all that it wrote. Does nothing after `publish`. */
  discard(): Promise<void>;
}

/** Where a draft's edits go. While `isOpen`, it notices when the store has lost one of them. */
function draftTarget(
  { catalogue, archiver }: MediaEngine,
  item: CatalogueItem,
  format: Buffer,
  isOpen: () => boolean,
): WriteTarget {
  /** By index name. Each commit raises it. */
  const serials = new Map<string, number>();
  const writer = new ItemWriter(
    catalogue,
    async () => item,
    (edit) => {
      for (const { index, header } of edit.indexes) serials.set(index.keys.name, header.serial);
      archiver.watch(target, edit);
    },
  );
  const target: WriteTarget = {
    format,
    change: (editor) =>
      writer.change(async (edit) => {
        if (isOpen() && edit.isOlderThan(serials)) throw rolledBack(item.name, 'its draft');
        return editor(edit);
      }),
  };
  return target;
}

export async function startDraft(
  engine: MediaEngine,
  format: CheckedFormat,
  overwrite: boolean,
): Promise<Draft> {
  const { catalogue, archiver, ttls } = engine;
  const { driver, layout } = catalogue;
  const { name, streams } = format;
  const { item: existing } = await catalogue.lookUp(name);
  if (existing && !overwrite) throw itemExists(name);
  await PendingItem.sweep(catalogue);
  const hasArchive = (await catalogue.archive.find()) !== undefined;

  const pending = await beginItem(catalogue, name);
  const stopRenewing = pending.hold();
  const { id } = pending;
  const item = { name, id, keys: layout.item(id), streams, hasFormat: true, segmented: false };
  const writing = new Set<Promise<unknown>>();
  let state: 'open' | 'published' | 'discarded' = 'open';
  let writes = 0;
  const target = draftTarget(engine, item, format.bytes, () => state === 'open');

  function checkOpen(): void {
    if (state !== 'open')
      throw new BeamstoreError('CLOSED', `The draft of ${show(name)} was ${state}.`);
  }

  async function discard(): Promise<void> {
    if (state === 'published') return;
    state = 'discarded';
    stopRenewing();
    await abandonItem(catalogue, pending, name);
  }

  return {
    name,
    async write(elements, options = {}) {
      checkOpen();
      const segments: SegmentTarget = {
        item,
        // An import is one write. Many short ones must not each leave a short segment.
        sealsRest: ++writes === 1,
        append: (stream, type, batch) =>
          archiver.append({ index: new StreamIndex(driver, item, stream, type), target }, batch),
      };
      const work = writeElements(
        target,
        elements,
        ttls,
        options,
        hasArchive ? segments : undefined,
      );
      writing.add(work);
      const result = await work;
      writing.delete(work);
      return result;
    },
    async publish(final, options = {}) {
      checkOpen();
      const { end = true } = checkOptions(options, ['end'], 'publish');
      const checked = final === undefined ? format : checkFormat(final, name);
      await Promise.all(writing);
      for (const index of end ? await StreamIndex.all(driver, item) : []) {
        if (hasArchive) await archiver.trySealAll({ index, target });
        await completeSummaries(target, index);
      }
      // In this order, so that a failover which undoes a write fails one step or the other.
      await pending.markReady(name);
      await target.change(async (edit) => {
        edit.guardAll();
        return endStreams(edit, end ? [...checked.streams.keys()] : []);
      });
      await publishItem(catalogue, pending, checked, overwrite);
      state = 'published';
      stopRenewing();
    },
    discard,
    [Symbol.asyncDispose]: discard,
  };
}
