export { LmdbDriver } from './lmdb-driver.js';
