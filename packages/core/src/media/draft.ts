import { checkOptions } from '../arguments.js';
import { BeamstoreError, show } from '../errors.js';
import type { Catalogue } from './catalogue/catalogue.js';
import { itemExists } from './catalogue/item.js';
import { abandonItem, beginItem, publishItem } from './catalogue/item-lifecycle.js';
import { PendingItem } from './catalogue/pending.js';
import { type CheckedFormat, checkFormat } from './format.js';
import type { ElementSource, PublishOptions, WriteOptions, WriteResult } from './options.js';
import type { Format, NativeObject } from './types.js';
import { endStreams } from './write/end-streams.js';
import { ItemWriter } from './write/item-writer.js';
import type { PayloadTtls } from './write/put-elements.js';
import { writeElements } from './write/write-elements.js';

/**
 * An item that nobody sees until it is whole. Disposing of it discards it unless it was published.
 * If its process dies, a later `draft` or `delete` on the store purges what it wrote.
 */
export interface Draft extends AsyncDisposable {
  /** The name that it will have. */
  readonly name: string;
  /** As `MediaStore.write`. */
  write(elements: ElementSource, options?: WriteOptions): Promise<WriteResult>;
  /**
   * Waits for its writes, then ends its streams and gives it its name in one step. If a write failed, so does this.
   * `format` replaces the first one, for what is known only at the end.
   */
  publish(format?: Format | NativeObject, options?: PublishOptions): Promise<void>;
  /** Removes all that it wrote. Does nothing after `publish`. */
  discard(): Promise<void>;
}

export async function startDraft(
  catalogue: Catalogue,
  format: CheckedFormat,
  overwrite: boolean,
  ttls: PayloadTtls,
): Promise<Draft> {
  const { driver, layout } = catalogue;
  const { name, streams } = format;
  const { item: existing } = await catalogue.lookUp(name);
  if (existing && !overwrite) throw itemExists(name);
  await PendingItem.sweep(driver, layout);

  const pending = await beginItem(catalogue, name);
  const stopRenewing = pending.hold();
  const item = { name, id: pending.id, keys: layout.item(pending.id), streams, hasFormat: true };
  const writer = new ItemWriter(driver, async () => item);
  const writing = new Set<Promise<unknown>>();
  let state: 'open' | 'published' | 'discarded' = 'open';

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
      const work = writeElements(writer, elements, ttls, options);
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
      await writer.change(async (edit) => endStreams(edit, end ? [...checked.streams.keys()] : []));
      await publishItem(catalogue, pending, checked, overwrite);
      state = 'published';
      stopRenewing();
    },
    discard,
    [Symbol.asyncDispose]: discard,
  };
}
