import { Invalidator } from './invalidator.js';
import { LoadScheduler } from './loading/load-scheduler.js';
import type { Scope } from './names/scope.js';
import type { CacheOptions } from './options.js';
import { type CacheParts, createParts } from './parts.js';
import type { Policy } from './policy.js';
import { CacheReader } from './reader.js';
import { CacheWriter } from './writer.js';

/** One namespace of a cache, with its defaults. */
export interface NamespaceView {
  readonly engine: CacheEngine;
  readonly scope: Scope;
  readonly policy: Policy;
}

/** The parts that a cache and all of its namespaces share. */
export class CacheEngine {
  readonly parts: CacheParts;
  readonly reader: CacheReader;
  readonly writer: CacheWriter;
  readonly invalidator: Invalidator;
  readonly loads: LoadScheduler;
  #closing: Promise<void> | undefined;

  constructor(options: CacheOptions) {
    this.parts = createParts(options);
    this.reader = new CacheReader(this.parts);
    this.writer = new CacheWriter(this.parts);
    this.invalidator = new Invalidator(this.parts, this.writer);
    this.loads = new LoadScheduler(this.parts, this.reader);
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    const { tasks, local, stores } = this.parts;
    const finished = tasks.close();
    this.loads.stop();
    local.reset(false);
    await Promise.all([finished, stores?.channel.close()]);
  }
}
