// The link between a store and its archive. The catalogue has a record with a random id and the
// archive's location, and the archive has a marker under that id. So a wrong folder or bucket is
// told from a damaged one, and nothing is ever written to it or taken for deleted from it.

import { isObject } from '../../arguments.js';
import type { Guard } from '../../contract/commit.js';
import type { IDriver } from '../../contract/driver.js';
import type { IStore } from '../../contract/store.js';
import { makingRoom } from '../../coordination/make-room.js';
import { corrupt, pack, unpack } from '../../encoding/versioned.js';
import { BeamstoreError, invalid } from '../../errors.js';
import { SEGMENTS_VERSION } from '../catalogue/item.js';
import { type CatalogueKeys, newId } from '../catalogue/layout.js';
import type { ArchiveOption } from '../options.js';

const REMEMBERED_DELETES = 100;
const WHAT = `The record of the store's archive`;

interface ArchiveRecord {
  storeId: string;
  location: string | null;
  /** The ids of the last items whose objects were deleted, the latest first. */
  deleted: string[];
  /** The ids of the lost stores that this one was made again from. */
  adopted: string[];
}

/** How a store tells its own objects from others in its archive. */
export interface StoreIdentity {
  /** The ids that they may carry, the current one first. */
  storeIds: readonly string[];
  /** The ids of the items that it has lately deleted. */
  deleted: readonly string[];
}

/** An archive that is known to be the store's own. */
export interface ClaimedArchive {
  store: IStore;
  storeId: string;
  /** Holds in the catalogue while that stays so. */
  guard: Guard;
}

const encodeRecord = ({ storeId, location, deleted, adopted }: ArchiveRecord) =>
  pack([storeId, location, deleted, adopted], SEGMENTS_VERSION);

function checkStore(store: unknown, what: string): IStore {
  const methods = ['get', 'set', 'deleteMany'];
  if (isObject(store) && methods.every((name) => typeof store[name] === 'function'))
    return store as unknown as IStore;
  throw invalid(what, 'a store, such as a FolderStore or an S3Store', store);
}

function wrongArchive(record: ArchiveRecord | undefined, given?: IStore): BeamstoreError {
  const right = record?.location ? `the archive at ${record.location}` : 'an archive';
  const found = !given
    ? 'none was given'
    : given.location && given.location === record?.location
      ? 'that place does not hold it now. Is its disk mounted?'
      : `${given.location ?? 'the one that was given'} is another`;
  return new BeamstoreError(
    'WRONG_ARCHIVE',
    `This store keeps media in ${right}, but ${found}${found.endsWith('?') ? '' : '.'}`,
  );
}

/** A store's archive, or the lack of one. */
export class Archive {
  /** Hears of a deleted item, and whether its objects have gone too. */
  onPurge: ((itemId: string, isFinished: boolean) => void) | undefined;
  readonly #driver: IDriver;
  readonly #layout: CatalogueKeys;
  readonly #option: ArchiveOption | undefined;
  readonly #opened = new Map<string, Promise<IStore>>();

  constructor(driver: IDriver, layout: CatalogueKeys, option: ArchiveOption | undefined) {
    if (option !== undefined && typeof option !== 'function') checkStore(option, 'archive');
    this.#driver = driver;
    this.#layout = layout;
    this.#option = option;
  }

  /** `false` if there is certainly none. */
  get isConfigured(): boolean {
    return this.#option !== undefined;
  }

  /** Where the store remembers its archive to be. */
  async location(): Promise<string | undefined> {
    return (await this.#record())?.location ?? undefined;
  }

  /** The store that was given, or the one at the remembered location. It may be a wrong one. */
  async find(): Promise<IStore | undefined> {
    const open = this.#option;
    if (typeof open !== 'function') return open;
    const location = await this.location();
    if (location === undefined) return undefined;
    let opening = this.#opened.get(location);
    if (!opening) {
      opening = (async () => checkStore(await open(location), 'What archive() gives'))();
      this.#opened.set(location, opening);
      opening.catch(() => this.#opened.delete(location));
    }
    return opening;
  }

  /** As `find`, for media that is known to be in an archive. */
  async require(): Promise<IStore> {
    const store = await this.find();
    if (!store) throw wrongArchive(await this.#record());
    return store;
  }

  /** As `require`, and fails unless it is this store's. It changes nothing. */
  async verified(): Promise<IStore> {
    const [store, record] = await Promise.all([this.require(), this.#record()]);
    if (record && !(await this.#hasMarker(store, record))) throw wrongArchive(record, store);
    return store;
  }

  /**
   * Fails if an item with segments cannot be deleted, as its objects would stay. An archive that is
   * in the right place and does not work is no reason: they are deleted once it does.
   */
  async checkPlace(): Promise<void> {
    const [store, record] = await Promise.all([this.require(), this.#record()]);
    if ((store.location ?? null) !== (record?.location ?? null)) await this.verified();
  }

  /**
   * The archive, for writing to. It becomes the store's own if no item has segments in another.
   * `known` is an earlier result, which spares asking the archive while the record is the same.
   */
  async claim(known?: ClaimedArchive): Promise<ClaimedArchive> {
    const store = await this.require();
    const key = this.#layout.archive;
    for (;;) {
      const record = await this.#record();
      if (record && record.storeId === known?.storeId && store === known.store)
        return { ...known, guard: { key, is: record.bytes } };
      const location = store.location ?? null;
      const guards: Guard[] = [{ key, is: record?.bytes ?? 'absent' }];
      let storeId = record && (await this.#hasMarker(store, record)) ? record.storeId : undefined;
      if (storeId === undefined) {
        if (record && (await this.#driver.count(this.#layout.segmented)) > 0)
          throw wrongArchive(record, store);
        if (record) guards.push({ key: this.#layout.segmented, is: 'absent' });
        storeId = newId();
        await this.putMarker(store, storeId);
      }
      const value = encodeRecord({ deleted: [], adopted: [], ...record, storeId, location });
      const claimed = { store, storeId, guard: { key, is: value } };
      if (record?.bytes.equals(value)) return claimed;
      const writes = [{ type: 'set', key, value } as const];
      if ((await makingRoom(this.#driver).commit({ guards, writes })).committed) return claimed;
      if (storeId !== record?.storeId)
        await store.deleteMany([this.#layout.archiveMarker(storeId)]);
    }
  }

  /** `undefined` if the store has never had an archive. */
  async identity(): Promise<StoreIdentity | undefined> {
    const record = await this.#record();
    return record && { storeIds: [record.storeId, ...record.adopted], deleted: record.deleted };
  }

  /**
   * Makes the objects of a lost store this one's own, with those of any other that has a marker in
   * the archive. A restore that breaks off can then be taken up again.
   */
  async adopt(lost: string): Promise<void> {
    if ((await this.identity())?.storeIds.includes(lost)) return;
    const { store, storeId } = await this.claim();
    const markers = this.#layout.archiveMarker('');
    const ids = new Set([lost]);
    for await (const key of store.keys(markers)) ids.add(key.slice(markers.length));
    ids.delete(storeId);
    await this.#update(({ adopted }) => ({ adopted: [...new Set([...adopted, ...ids])] }));
  }

  putMarker(store: IStore, storeId: string): Promise<void> {
    return store.set(this.#layout.archiveMarker(storeId), pack([storeId], SEGMENTS_VERSION));
  }

  /** So that `verify` deletes an object of this item that turns up, and does not restore it. */
  noteDeleted(itemId: string): Promise<void> {
    return this.#update(({ deleted }) => ({
      deleted: [...new Set([itemId, ...deleted])].slice(0, REMEMBERED_DELETES),
    }));
  }

  async #update(change: (record: ArchiveRecord) => Partial<ArchiveRecord>): Promise<void> {
    const key = this.#layout.archive;
    for (let record = await this.#record(); record; record = await this.#record()) {
      const value = encodeRecord({ ...record, ...change(record) });
      const commit = {
        guards: [{ key, is: record.bytes }],
        writes: [{ type: 'set', key, value } as const],
      };
      if ((await this.#driver.commit(commit)).committed) return;
    }
  }

  async #hasMarker(store: IStore, { storeId }: ArchiveRecord): Promise<boolean> {
    return (await store.get(this.#layout.archiveMarker(storeId))) !== undefined;
  }

  async #record(): Promise<(ArchiveRecord & { bytes: Buffer }) | undefined> {
    const bytes = await this.#driver.get(this.#layout.archive);
    if (!bytes) return undefined;
    const [storeId, location, deleted, adopted = []] = unpack<
      [string, string | null, string[], string[]?]
    >(bytes, WHAT, SEGMENTS_VERSION);
    if (typeof storeId !== 'string' || !Array.isArray(deleted)) throw corrupt(WHAT);
    return { storeId, location, deleted, adopted, bytes };
  }
}
