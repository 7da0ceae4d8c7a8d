import { answerWith } from './decoder-worker.js';
import { decodeDraco } from './draco-decode.js';

answerWith(decodeDraco, ({ index, attributes }) => [
  ...(index ? [index] : []),
  ...attributes.map(({ values }) => values),
]);
