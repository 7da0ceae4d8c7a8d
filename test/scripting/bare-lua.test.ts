// The limits rest on how an engine runs WebAssembly, so what is tested in Node is tested in each browser too.
import '../support/index.js';
import './lua-language.spec.js';
import './lua-limits.spec.js';
