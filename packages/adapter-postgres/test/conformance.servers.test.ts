import { PostgresDriver } from '@beamstore/adapter-postgres';
import { testDriver } from '@beamstore/test-suite';
import { expect, it } from 'vitest';
import { expectAgreement } from '../../../test/support/driver-model.ts';
import { isolationCases } from '../../test-suite/src/primitives/isolation.ts';
import { runCase } from '../../test-suite/src/run-case.ts';
import { cutConnections, usePostgres } from './support.ts';

const server = usePostgres();

testDriver('PostgresDriver', {
  create: () => new PostgresDriver(server.url),
  connect: () => new PostgresDriver(`${server.url}?application_name=second`),
  disconnect: () => cutConnections(server.url),
});

it('answers random calls as memory does', () => expectAgreement([server.open()]));

it('is caught in write skew on every run, if it takes no locks', async () => {
  class Unlocked extends PostgresDriver {
    transact(_, body) {
      return super.transact([], body);
    }
  }
  const create = () => new Unlocked(server.url);
  for (let run = 0; run < 20; run++) {
    for (const one of isolationCases.filter(({ name }) => name.includes('write skew'))) {
      await expect(runCase(one, { create, connect: create })).rejects.toThrow(/exactly one/);
    }
  }
});
