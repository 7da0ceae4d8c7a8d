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

/** The backend that `backend="auto"` must give in this browser. */
export const backend = await command('backend');

/** Sends a Chrome DevTools Protocol command to this page. */
export const cdp = (method, params = {}) => command('cdp', { method, params });

const device = (name, actions) =>
  Object.fromEntries(
    actions.map((action) => [action, (...args) => command('input', { device: name, action, args })]),
  );

/** Playwright's real mouse and keyboard, in viewport coordinates. */
export const mouse = device('mouse', ['move', 'down', 'up', 'click', 'dblclick', 'wheel']);
export const keyboard = device('keyboard', ['down', 'up', 'press', 'type']);

/** Real touch input: `type` is touchStart, touchMove or touchEnd, and `points` the fingers that are down. */
export async function touch(type, points = []) {
  await cdp('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
}

export async function collectGarbage() {
  await cdp('HeapProfiler.collectGarbage');
}
