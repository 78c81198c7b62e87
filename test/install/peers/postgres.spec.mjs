// Peers: pg

import { PostgresDriver } from 'beamstore/postgres';
import { testDriver } from 'beamstore/test-suite';

const create = () => new PostgresDriver(process.env.POSTGRES_URL);
testDriver('PostgresDriver', { create, connect: create });
