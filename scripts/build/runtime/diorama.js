// The entry of diorama.js. Its pages may add objects of their own copy of three.js, with any material.
import 'virtual:every-material';

export * from '../../../src/index.ts';
