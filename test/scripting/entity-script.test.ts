// One page for them all, so that Lua and the renderer load once.
import './calls.cases.js';
import './lifetime.cases.js';
import './sandbox.cases.js';
import './javascript.cases.js';
import './page.cases.js';
