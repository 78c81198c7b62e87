import type { IDriver } from '../../contract/driver.js';
import type { Timestamp } from '../types.js';

/** What a `Relations` is made from: the `driver` and `prefix` of the items' `MediaStore`. */
export interface RelationsOptions {
  driver: IDriver;
  prefix?: string | undefined;
}

/**
 * For streams of a target, the source's streams that each is made from. An array joins the channels
 * of several audio streams, and `'audio_1[3]'` is one channel, counted from 0.
 */
export type StreamMap = Record<string, string | readonly string[]>;

/** One item made from another, as their formats imply. */
export interface Rendition {
  source: string;
  target: string;
  /** Without one, streams correspond by index. */
  streamMap?: StreamMap | undefined;
}

/** The presentation times between which a transformation holds. */
export type TimeBounds =
  | { start?: Timestamp | undefined; end?: Timestamp | undefined }
  | readonly [start: Timestamp, end: Timestamp];

/** Items made from others by a recipe. */
export interface Transformation {
  /** In the order that the recipe takes them. One may come more than once. */
  sources: readonly string[];
  targets: readonly string[];
  /** Any plain data. It is stored, not interpreted. */
  recipe?: unknown;
  bounds?: TimeBounds | undefined;
}

/** How an item is made. No item has more than one. */
export type Derivation =
  ({ kind: 'rendition' } & Rendition) | ({ kind: 'transformation' } & Transformation);

/** @deprecated Use {@link Derivation}. */
export type Maker = Derivation;

/** How far a query goes. */
export interface DepthOption {
  /** The most relations between the item and a result. */
  depth?: number | undefined;
}

/** Which lineage is meant. By default, all of it. */
export interface LineageOptions extends DepthOption {
  /** What the item is made from, which is the default, or what is made from it. */
  direction?: 'upstream' | 'downstream' | undefined;
  /** Go through makers of this kind only. */
  kind?: Derivation['kind'] | undefined;
}

/** An item in a lineage. */
export interface Relative {
  name: string;
  /** The fewest makers between it and the item that was asked about. */
  depth: number;
  /** `undefined` for an original. */
  maker: Derivation | undefined;
}

/** How one stream of a rendition is made. */
export interface Route {
  /** Its index in the target. */
  stream: number;
  /** For audio whose channels are known, one for each channel in turn. Otherwise whole streams. */
  sources: { stream: number; channel?: number }[];
}
