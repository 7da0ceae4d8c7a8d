import { answerWith } from './decoder-worker.js';
import { decodeKtx2 } from './ktx2-decode.js';

answerWith(decodeKtx2, ({ levels }) => levels.map(({ data }) => data));
