import './values.cases.js';
import './maps.cases.js';
import './live-images.cases.js';
import './mirrored.cases.js';
import './random.cases.js';
