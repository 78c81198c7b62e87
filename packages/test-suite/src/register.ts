import type { IDriver, IStore } from '@beamstore/core';
import { describe, it } from 'vitest';
import type { Case, SuiteOptions } from './case.js';
import { driverCases, storeCases } from './catalogue.js';
import { runCase } from './run-case.js';

const CASE_TIMEOUT = 60_000;

function register<Adapter extends IStore>(
  name: string,
  topics: Record<string, Case<Adapter>[]>,
  options: SuiteOptions<Adapter>,
): void {
  describe(name, () => {
    for (const [topic, cases] of Object.entries(topics)) {
      describe(topic, () => {
        for (const one of cases) {
          it(one.name, { timeout: CASE_TIMEOUT }, async ({ skip }) => {
            const missing = await runCase(one, options);
            if (missing.length > 0) skip(`needs ${missing.join(' and ')}`);
          });
        }
      });
    }
  });
}

/**
 * Declares the Vitest tests that an `IStore` must pass. Its manifest selects among them. Each works
 * under a key prefix of its own and removes what it wrote.
 */
export function testStore<Store extends IStore>(name: string, options: SuiteOptions<Store>): void {
  register<Store>(name, storeCases, options);
}

/** Declares the tests of `testStore`, and those that an `IDriver` must pass as well. */
export function testDriver<Driver extends IDriver>(
  name: string,
  options: SuiteOptions<Driver>,
): void {
  register<Driver>(name, driverCases, options);
}
