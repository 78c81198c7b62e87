import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { MediaStore } from '@beamstore/core';
import { clip } from '../fixtures.mjs';
import { quantile } from '../race.mjs';

const SENT = 500;

/** Sends packets one at a time to an idle receiver, and scores the 99th percentile of the delay. */
function relay(packets, send, listen) {
  let deliver;
  const arrival = () =>
    new Promise((resolve) => {
      deliver = resolve;
    });
  return {
    async run(round) {
      const stop = await listen((data) => deliver([performance.now(), data]), round);
      const results = [];
      for (const packet of packets) {
        const arriving = arrival();
        const sent = performance.now();
        const [[received, data]] = await Promise.all([arriving, send(packet)]);
        results.push({ delay: received - sent, data });
        await sleep(1);
      }
      await stop();
      // The first also waits for the receiver to start.
      return results.slice(1);
    },
    check: (results) =>
      assert.ok(results.every(({ data }, nth) => data.equals(packets[nth + 1].data))),
    score: (results) =>
      quantile(
        results.map(({ delay }) => delay),
        0.99,
      ),
  };
}

export const followCase = {
  name: 'follow(): p99 delay',
  ceiling: 3,
  async open({ driver, bare, connectDriver, connectBare }) {
    const { format, packets: all } = await clip();
    const packets = all.filter(({ stream_index }) => stream_index === 0).slice(0, SENT + 1);
    const writer = new MediaStore({ driver });
    const follower = new MediaStore({ driver: connectDriver() });

    const ours = relay(
      packets,
      (packet) => writer.write(format.url, packet),
      async (deliver) => {
        await writer.putFormat(format);
        const following = (async () => {
          for await (const { data } of follower.follow(format.url, 0)) deliver(data);
        })();
        return () =>
          writer
            .end(format.url)
            .then(() => following)
            .then(() => writer.delete(format.url));
      },
    );
    const theirs = relay(
      packets,
      ({ data }) => bare.publish('packets', data),
      async (deliver) => {
        const subscriber = await connectBare();
        await subscriber.subscribe('packets', deliver);
        return subscriber.close;
      },
    );
    return { count: 1, contestants: { Beamstore: ours, 'bare PUBLISH': theirs } };
  },
};
