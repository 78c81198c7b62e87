export { checkBoolean, checkPositive } from '../arguments.js';
