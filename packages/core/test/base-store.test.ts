import { expect, it } from 'vitest';
import { BaseStore } from '../src/adapter.js';

/** A store whose every primitive is `answer`. */
class Scripted extends BaseStore {
  capabilities = {};
  closes = 0;

  constructor(answer, options = {}) {
    super(options);
    Object.assign(this, { doGet: answer, doSet: answer, doDelete: answer });
  }

  doClose() {
    this.closes++;
  }
}

it('fails a call that outlasts closeTimeout, and releases once', async () => {
  const store = new Scripted(() => new Promise(() => {}), { closeTimeout: 10 });
  const stuck = expect(store.get('a')).rejects.toThrow(/^CLOSED: .*10 ms/);
  await Promise.all([stuck, store.close(), store.close()]);
  expect(store.closes).toBe(1);
});

it("gives an engine's error a code and keeps it as the cause", async () => {
  const cause = new Error('disk on fire');
  const store = new Scripted(() => {
    throw cause;
  });
  await expect(store.get('a')).rejects.toMatchObject({ code: 'STORE_FAILED', cause });
});

it("passes on only a batch's last value for a key, as writes may finish in any order", async () => {
  const written = [];
  const store = new Scripted((key, value) => written.push(`${key}=${value}`));
  await store.setMany(['1', '2'].map((value) => ({ key: 'a', value: Buffer.from(value) })));
  expect(written).toEqual(['a=2']);
});
