// Behind a variable, so that Vite leaves the test runner's own module alone.
const socketModule = '/__web-dev-server__web-socket.js';
const { sendMessageWaitForResponse } = await import(/* @vite-ignore */ socketModule);
const sessionId = new URL(location.href).searchParams.get('wtr-session-id');

export async function command(name, payload = undefined) {
  const response = await sendMessageWaitForResponse({
    type: 'wtr-command',
    sessionId,
    command: name,
    payload,
  });
  if (!response.executed) throw new Error(`No plugin runs the command "${name}".`);
  return response.result;
}

const environment = await command('environment');

/** `chromium`, `firefox` or `webkit`. */
export const browser = environment.browser;

/** The backend that `backend="auto"` must give in this browser. */
export const backend = environment.backend;

/** Whether the tests have the standalone bundle in place of the source. */
export const standalone = environment.standalone;

let runningTest;
beforeEach(function () {
  runningTest = this.currentTest;
});
afterEach(() => void (runningTest = undefined));

/** Ends the running test as skipped. The reason goes in its title, where the reporter finds it. */
export function skipForLackOf(what) {
  if (!runningTest) throw new Error(`Only a test, and not a hook, can be skipped for lack of ${what}.`);
  if (!runningTest.pending) runningTest.title += ` (needs ${what})`;
  runningTest.skip();
}

/** A misspelt ability would otherwise skip its test in every browser. */
function has(ability) {
  if (!environment.knownAbilities.includes(ability)) throw new Error(`There is no ability "${ability}".`);
  return environment.abilities.includes(ability);
}

/** Skips the running test if this browser or its driver lacks an ability. */
export function needs(ability) {
  if (!has(ability)) skipForLackOf(ability);
}

/** A `describe` whose tests all count as skipped if this browser or its driver lacks an ability. */
export function describeNeeding(ability) {
  return has(ability) ? describe : (title, define) => describe.skip(`${title} (needs ${ability})`, define);
}

/** Sends a Chrome DevTools Protocol command to this page. In other browsers it skips the test. */
export async function cdp(method, params = {}) {
  needs('DevTools');
  return command('cdp', { method, params });
}

const device = (name, actions) =>
  Object.fromEntries(
    actions.map((action) => [action, (...args) => command('input', { device: name, action, args })]),
  );

/** The real mouse and keyboard, with Playwright's methods, in viewport coordinates. */
export const mouse = device('mouse', ['move', 'down', 'up', 'click', 'dblclick', 'wheel']);
export const keyboard = device('keyboard', ['down', 'up', 'press', 'type']);

/** Chromium takes touches only while it emulates a touchscreen. */
export async function enableTouch(enabled) {
  if (browser === 'chromium') await cdp('Emulation.setTouchEmulationEnabled', { enabled, maxTouchPoints: 2 });
}

/** Real touch input: `type` is touchStart, touchMove or touchEnd, and `points` the fingers that are down. */
export async function touch(type, points = []) {
  needs('touch');
  if (browser !== 'chromium') return void (await command('touch', { type, points }));
  await cdp('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
}

export async function collectGarbage() {
  await cdp('HeapProfiler.collectGarbage');
}
