// The suite is worth only as much as it can fail. Each mutant breaks one rule of the contract, and
// the case named beside it must pass without the fault and fail with it.

import { MemoryDriver } from '@beamstore/adapter-memory';
import { describe, expect, it } from 'vitest';
import { driverCases } from '../src/catalogue.js';
import { runCase } from '../src/run-case.js';
import { channelMutants, reconnecting } from './mutants/channels.ts';
import { commitMutants } from './mutants/commits.ts';
import { expiryMutants } from './mutants/expiry.ts';
import { counterMutants, mapMutants } from './mutants/maps.ts';
import { queueMutants } from './mutants/queues.ts';
import { onResult, optionsFor } from './mutants/support.ts';
import { valueMutants } from './mutants/values.ts';

const PATIENCE = 200;
const MUTANTS = {
  ...valueMutants,
  ...expiryMutants,
  ...commitMutants,
  ...mapMutants,
  ...counterMutants,
  ...queueMutants,
  ...channelMutants,
};

const cases = Object.values(driverCases).flat();
const caseNamed = (start) => cases.find(({ name }) => name.startsWith(start));
const failureOf = ([caughtBy, fault]) =>
  runCase(caseNamed(caughtBy), optionsFor(fault), PATIENCE).catch((error) => error);

it('passes a sound driver in every case that catches a mutant', async () => {
  for (const start of new Set(Object.values(MUTANTS).map(([caughtBy]) => caughtBy))) {
    expect(
      await runCase(
        caseNamed(start),
        optionsFor(() => ({})),
      ),
      start,
    ).toEqual([]);
  }
  for (const one of driverCases.reconnecting) {
    expect(await runCase(one, optionsFor(reconnecting({}))), one.name).toEqual([]);
  }
});

describe('the suite catches an adapter that', () => {
  it.each(Object.entries(MUTANTS))('%s', async (_, mutant) => {
    expect(await failureOf(mutant)).toMatchObject({
      code: 'ERR_ASSERTION',
      message: expect.stringMatching(/^\nCall: +\S.*\nGave: +\S.*\nExpected: \S.*\nRule: +It /),
    });
  });
});

describe('a failure', () => {
  it('names the call, what it gave, what was expected and the rule', async () => {
    const { message } = await failureOf(MUTANTS['gives the value that it refused']);
    expect(message.split('\n').slice(1, 5)).toEqual([
      'Call:     increment("{tag}:n", 4, { min: -1, max: 3 })',
      'Gave:     { applied: false, value: 4, ttl: Infinity }',
      'Expected: { applied: false, value: 0, ttl: Infinity }',
      'Rule:     It refuses a change that would leave its bounds, and writes nothing.',
    ]);
  });

  it('names a call that rejected', async () => {
    const fault = onResult('get', () => Promise.reject(new Error('No disk.')));
    const { message } = await failureOf(['sets, replaces', fault]);
    expect(message).toMatch(
      /Call: +get\("{tag}:a"\)\nGave: +the error No disk.\nExpected: no error/,
    );
  });

  it('shows the line of a check on what several calls gave', async () => {
    const { message } = await failureOf(MUTANTS['counts no delete']);
    expect(message).toMatch(/Call: .*await write\(adapter, ...writes\).*\nGave: +\[0, 0, 1, 0, 0]/);
  });
});

describe('the manifest', () => {
  const bare = optionsFor(() => ({ capabilities: {} }));

  it('selects the cases, and those that remain pass with no capability at all', async () => {
    for (const one of cases)
      expect(await runCase(one, { create: bare.create }), one.name).toEqual(one.needs ?? []);
  });

  it('may leave out queues and decay, and keep all else', async () => {
    const options = optionsFor(() => ({
      capabilities: { ...new MemoryDriver().capabilities, queues: false, decay: false },
    }));
    const topics = ['refusals', 'queues', 'locks', 'rate limits', 'collections', 'job sending'];
    for (const one of topics.flatMap((topic) => driverCases[topic])) {
      const missing = (one.needs ?? []).filter((name) =>
        ['queues', 'decay', 'shared'].includes(name),
      );
      expect(await runCase(one, options), one.name).toEqual(missing);
    }
  });

  it('cannot claim shared without a way to connect', async () => {
    const options = optionsFor(() => ({ capabilities: { shared: true } }));
    await expect(runCase(caseNamed('shows every instance'), options)).rejects.toThrow(/connect/);
  });
});

it.each([true, false])('removes only what it wrote, when keys is %s', async (keys) => {
  const driver = new MemoryDriver();
  await driver.set('theirs', Buffer.of(1));
  Object.assign(driver, { capabilities: { keys }, close: async () => {} });
  await runCase(caseNamed('keeps similar and awkward keys apart'), { create: () => driver });
  expect(driver.bytes).toBe('theirs'.length + 1);
});
