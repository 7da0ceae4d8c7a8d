import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { aptInstall, findOnPath } from '../browsers.mjs';
import { freePort } from '../free-port.mjs';
import { startChild } from './child-process.mjs';
import { findLibrary, startDisplay } from './virtual-display.mjs';
import { webKitActions } from './webkit-actions.mjs';

const HOST = '127.0.0.1';
const PACKAGES = ['webkit2gtk-driver', 'xdotool'];

/** WebKitGTK's driver and its small browser, which this installs if they are missing. */
function webKitPaths() {
  const find = () => ({
    driver: findOnPath(['WebKitWebDriver']),
    xdotool: findOnPath(['xdotool']),
    binary: process.platform === 'linux' ? findLibrary('webkit2gtk-4.1/MiniBrowser') : undefined,
  });
  const isComplete = () => Object.values(find()).every(Boolean);
  if (!isComplete()) aptInstall(PACKAGES);
  if (!isComplete()) throw new Error(`WebKitGTK needs Linux and the packages ${PACKAGES.join(' and ')}.`);
  return find();
}

/**
 * One W3C WebDriver command. `fetch` would give up on an answer after five minutes.
 * @param {number} port
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 */
async function send(port, method, path, body) {
  // The driver has time limits for scripts and page loads, but would wait for input for ever.
  const signal = path.endsWith('/actions') ? AbortSignal.timeout(30_000) : undefined;
  const sent = request({ host: HOST, port, method, path, signal, agent: false }).end(JSON.stringify(body));
  const [response] = await once(sent, 'response');
  const { value } = await json(response);
  if (response.statusCode !== 200)
    throw new Error(`WebKit: ${method} ${path}: ${value.error}. ${value.message}`);
  return value;
}

/** @param {number} port */
async function untilListening(port) {
  for (let attempt = 0; ; attempt++) {
    try {
      return await send(port, 'GET', '/status');
    } catch (error) {
      if (attempt === 600) throw error;
      await sleep(50);
    }
  }
}

/**
 * @param {import('../driver.mjs').Viewport} viewport
 * @returns {Promise<import('../driver.mjs').Session>}
 */
export async function launchWebKit(viewport) {
  const { driver, binary } = webKitPaths();
  const display = await startDisplay(viewport);
  const port = await freePort();
  const data = mkdtempSync(join(tmpdir(), 'diorama-webkit-'));
  const env = { ...display.env, XDG_DATA_HOME: data };
  const server = startChild(driver, [`--host=${HOST}`, `--port=${port}`], { env, stdio: 'ignore' });
  let sessionId, origin;
  const command = (method, path, body) => send(port, method, `/session/${sessionId}${path}`, body);

  async function close() {
    // A page that hangs never answers. The browser then ends with its display.
    if (sessionId)
      await Promise.race([command('DELETE', '').catch(() => {}), sleep(5000, 0, { ref: false })]);
    await server.stop();
    await display.stop();
    rmSync(data, { recursive: true, force: true, maxRetries: 3 });
  }

  async function evaluate(action, ...args) {
    const script = `const done = arguments[1];
      (async () => JSON.stringify({ value: await (${action})(...JSON.parse(arguments[0])) }))()
        .then(done, (error) => done(JSON.stringify({ error: error + '\\n' + error?.stack })));`;
    const answer = await command('POST', '/execute/async', { script, args: [JSON.stringify(args)] });
    const { value, error } = JSON.parse(answer);
    if (error) throw new Error(error);
    return value;
  }

  /**
   * The driver hands over the last picture that was composited, which can be older than the page. WebKit begins a
   * frame only once an earlier one is on screen, so a few frames bring the picture up to date.
   */
  async function screenshot() {
    await evaluate(async () => {
      for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
    });
    return Buffer.from(await command('GET', '/screenshot'), 'base64');
  }

  /** The driver sizes the window, toolbar included, and not the viewport. Returns where that begins. */
  async function fitWindow() {
    const { x, y, width, height } = await command('GET', '/window/rect');
    const [innerWidth, innerHeight] = await evaluate(() => [window.innerWidth, window.innerHeight]);
    await command('POST', '/window/rect', {
      width: width + viewport.width - innerWidth,
      height: height + viewport.height - innerHeight,
    });
    return [x, y + height - innerHeight];
  }

  try {
    await Promise.race([untilListening(port), server.failure()]);
    const alwaysMatch = {
      timeouts: { script: 600_000, pageLoad: 120_000 },
      'webkitgtk:browserOptions': { binary, args: ['--automation', '--enable-smooth-scrolling=false'] },
    };
    ({ sessionId } = await send(port, 'POST', '/session', { capabilities: { alwaysMatch } }));
    origin = await fitWindow();
  } catch (error) {
    await close();
    throw error;
  }
  return {
    goto: async (url) => void (await command('POST', '/url', { url })),
    url: () => command('GET', '/url'),
    evaluate,
    screenshot,
    ...webKitActions({ command, evaluate, env, origin }),
    close,
  };
}
