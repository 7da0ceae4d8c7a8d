export { expect } from 'chai';
export * from './commands.js';
export * from './files.js';
export * from './page.js';
export * from './pictures.js';
