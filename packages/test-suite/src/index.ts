export type { SuiteOptions } from './case.js';
export { testDriver, testStore } from './register.js';
