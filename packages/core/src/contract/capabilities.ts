import { BeamstoreError, invalid } from '../errors.js';

/** What an adapter declares that it can do. A capability that is left out is missing. */
export interface Capabilities {
  /** Values expire. */
  readonly ttl?: boolean;
  /** `keys` and `clear` work. */
  readonly keys?: boolean;
  /** Guarded, all-or-nothing commits. */
  readonly commits?: boolean;
  /** Ordered maps. */
  readonly maps?: boolean;
  /** Bounded counters. */
  readonly counters?: boolean;
  /** Counters that fall by themselves, on the store's clock. */
  readonly decay?: boolean;
  /** Publish and subscribe. */
  readonly channels?: boolean;
  /** Queues that groups read, acknowledge and claim from. */
  readonly queues?: boolean;
  /** Guards on a queue's entries, and tokens on its holds. They matter where ids can come twice. */
  readonly queueGuards?: boolean;
  /** A commit with `makesRoom` may pass the store's limit of memory. */
  readonly makesRoom?: boolean;
  /** Other instances, in any process, can open the same data at the same time. */
  readonly shared?: boolean;
}

/** The name of one capability. */
export type Capability = keyof Capabilities;

/** Refuses an adapter that lacks something `user` needs, naming all that is missing. */
export function requireCapabilities(
  adapter: { readonly capabilities: Capabilities },
  needed: readonly Capability[],
  user: string,
): void {
  if (!adapter?.capabilities) {
    throw invalid(`The adapter for ${user}`, 'one such as new MemoryDriver()', adapter);
  }
  const missing = needed.filter((name) => !adapter.capabilities[name]);
  if (missing.length > 0) {
    throw new BeamstoreError(
      'MISSING_CAPABILITY',
      `${user} needs ${missing.join(' and ')}, which ${adapter.constructor.name} does not declare.`,
    );
  }
}
