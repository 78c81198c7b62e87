export type { PostgresConnection, PostgresDriverOptions, PostgresPool } from './options.js';
export { PostgresDriver } from './postgres-driver.js';
