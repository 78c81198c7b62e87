// Figures that are counts of calls, and so are the same on any machine.

import assert from 'node:assert/strict';
import { FolderStore } from '@beamstore/adapter-folder';
import { MemoryDriver } from '@beamstore/adapter-memory';
import { MediaStore } from '@beamstore/core';
import { looped, newFolder, observed, report } from './fixtures.mjs';

const DAY = 86_400;

/** A segment for each minute, as a real stream has, but only two packets in each. */
function* sparse(days) {
  for (let pts = 0; pts < days * DAY; pts += 30)
    yield { stream_index: 0, pts, flags: { KEY: true }, data: Buffer.of(1) };
}

export async function findingAMoment() {
  const [driver, archive] = [new MemoryDriver(), new MemoryDriver()];
  const calls = [];
  for (const days of [1, 30]) {
    const name = `${days} days`;
    const draft = await new MediaStore({ driver, archive }).draft({
      url: name,
      streams: [{ time_base: [1, 1] }],
    });
    await draft.write(sparse(days));
    await draft.publish();

    let count = 0;
    const media = new MediaStore({ driver: observed(driver, () => count++), archive });
    const seconds = Math.round(days * DAY * 0.618);
    const { pts } = await media.find(name, 0, { seconds, nearest: true }, { type: 'Packet' });
    assert.ok(Math.abs(pts - seconds) <= 15);
    calls.push(count);
  }
  report(
    'Calls to the driver to find a moment, cold, in 1 day and in 30',
    calls.join(' and '),
    'No growth',
    calls[1] <= calls[0],
  );
}

export async function requestsAnHour() {
  let calls = 0;
  const archive = observed(new FolderStore(newFolder()), () => calls++);
  const media = new MediaStore({ driver: new MemoryDriver(), archive });
  const { format, source } = await looped('live', 60);
  await media.putFormat(format);
  for (const packet of source()) {
    await media.write('live', packet);
    // A real source leaves the archive time to keep up.
    while (
      packet.stream_index === 0 &&
      packet.flags.KEY &&
      (await media.usage('live')).driver.bytes > 40e6
    )
      await new Promise(setImmediate);
  }
  await media.end('live');
  await media.archive('live');
  report('Requests to the archive for 1 h of live picture and sound', calls, '≤ 300', calls <= 300);
}
