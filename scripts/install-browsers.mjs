// Installs the browsers that are missing. Suites that start together would contend for the package manager.
import { chromiumPath } from './lib/browsers.mjs';
import { DRIVEN_BROWSERS, openBrowser } from './lib/driver.mjs';

chromiumPath();
for (const name of DRIVEN_BROWSERS) await (await openBrowser(name)).close();
