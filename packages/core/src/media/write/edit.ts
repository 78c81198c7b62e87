import type { Guard, Write } from '../../contract/commit.js';
import type { IDriver, MapEntry } from '../../contract/driver.js';
import { type Item, itemGone } from '../catalogue/item.js';
import { decodeHead, encodeHead, type Head } from '../lane/head.js';
import { Lane } from '../lane/lane.js';
import { laneName } from '../lane/lane-keys.js';
import { encodeNotice } from '../lane/notice.js';
import type { ElementType } from '../types.js';
import { PayloadEdit } from './payload-edit.js';

/** What a writer knows of an item. It is true as long as the guards on it hold. */
export interface Snapshot {
  item: Item;
  token: Buffer;
  /** By lane name. */
  heads: Map<string, Buffer>;
}

/** A lane that an edit changes, with the head that it will have. */
export interface EditedLane {
  lane: Lane;
  head: Head;
  payloads: PayloadEdit;
  /** The elements that are new to the lane, in the order of their arrival. */
  added: MapEntry[];
  /** Whether the edit writes a keyframe. */
  gotKeyframe?: boolean;
}

/** One commit to an item, in the making. */
export class Edit {
  readonly driver: IDriver;
  readonly item: Item;
  /** An earlier attempt failed, so check rather than assume. */
  readonly retrying: boolean;
  readonly guards: Guard[];
  readonly writes: Write[] = [];
  readonly #snapshot: Snapshot;
  readonly #lanes = new Map<string, EditedLane>();

  constructor(driver: IDriver, snapshot: Snapshot, retrying: boolean) {
    this.driver = driver;
    this.item = snapshot.item;
    this.retrying = retrying;
    this.guards = [{ ...snapshot.item.keys.live, is: snapshot.token }];
    this.#snapshot = snapshot;
  }

  get lanes(): EditedLane[] {
    return [...this.#lanes.values()];
  }

  /** Takes a lane into the edit. Whatever is read of it from now on is guarded by its head. */
  lane(stream: number, type: ElementType): EditedLane {
    const name = laneName(stream, type);
    let edited = this.#lanes.get(name);
    if (!edited) {
      const stored = this.#snapshot.heads.get(name);
      const lane = new Lane(this.driver, this.item, stream, type);
      const head = decodeHead(stored);
      edited = { lane, head, added: [], payloads: new PayloadEdit(lane, head, this) };
      this.#lanes.set(name, edited);
      this.guards.push({ ...edited.lane.keys.head, is: stored ?? 'absent' });
    }
    return edited;
  }

  /** Writes the heads and tells followers. Gives a function to call once that is committed. */
  async seal(): Promise<() => void> {
    for (const { payloads } of this.#lanes.values()) if (payloads.hasDrops) await payloads.finish();
    const heads = [...this.#lanes].map(([name, { lane, head }]) => {
      // Even an edit that used no number must leave a head that differs from all before it.
      head.serial++;
      const value = encodeHead(head);
      this.writes.push({ type: 'put', ...lane.keys.head, value });
      return { name, value };
    });
    for (const { lane, head, added } of this.driver.capabilities.channels ? this.lanes : []) {
      if (added.length === 0 && !head.ended) continue;
      const message = encodeNotice({ lane: lane.keys.name, added });
      this.writes.push({ type: 'publish', channel: this.item.keys.changes, message });
    }
    return () => {
      for (const { name, value } of heads) this.#snapshot.heads.set(name, value);
    };
  }
}

/** Work of several edits must not run on into an item that has taken the name meanwhile. */
export function requireSameItem({ item }: Edit, id: string | undefined): void {
  if (id !== undefined && item.id !== id) throw itemGone(item.name);
}
