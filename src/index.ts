export { CodesizeError } from './support/errors.js';
