import { MemoryDriver } from '@beamstore/adapter-memory';
import { testDriver, testStore } from '@beamstore/test-suite';

let now = 0;

testDriver('MemoryDriver on an injected clock', {
  create: () => new MemoryDriver({ clock: () => now }),
  advance(ms) {
    now += ms;
  },
});

/** As a driver is that has queues but no guards on them. */
class WithoutQueueGuards extends MemoryDriver {
  capabilities = { ...this.capabilities, queueGuards: false };
}

testDriver('MemoryDriver without queueGuards', {
  create: () => new WithoutQueueGuards({ clock: () => now }),
  advance(ms) {
    now += ms;
  },
});

testStore('MemoryDriver with a byte bound, on the real clock', {
  create: () => new MemoryDriver({ maxBytes: 100e6 }),
});
