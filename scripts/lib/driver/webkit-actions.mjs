import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

const RIGHT_BUTTON = 2;

/** Runs in the page. The browser's menu would take all input. The page still sees only its own cancelling. */
function keepMenuClosed() {
  const cancelUnseen = (event) => {
    event.preventDefault();
    let isPrevented = false;
    event.preventDefault = () => void (isPrevented = true);
    Object.defineProperty(event, 'defaultPrevented', { get: () => isPrevented });
  };
  addEventListener('contextmenu', cancelUnseen, { capture: true, once: true });
}

/**
 * Performs W3C actions in WebKitGTK, around two faults of its driver. It takes a wheel's deltas for running
 * totals. And it releases the left button whichever is named, so the other buttons go through the X server.
 * @param {object} browser
 * @param {(method: string, path: string, body?: object) => Promise<any>} browser.command
 * @param {import('../driver.mjs').Session['evaluate']} browser.evaluate
 * @param {NodeJS.ProcessEnv} browser.env Names the display.
 * @param {number[]} browser.origin Where the viewport begins on that display.
 */
export function webKitActions({ command, evaluate, env, origin }) {
  let [totalX, totalY] = [0, 0];
  let pointer = { x: 0, y: 0 };
  let realPointer = { x: NaN, y: NaN };
  let heldButton = 0;

  const xdotool = (...args) => promisify(execFile)('xdotool', args.map(String), { env });

  /** The X server does not wait for the page, so this listens there. */
  async function sendThroughX(eventType, ...args) {
    await evaluate((type) => {
      window.driverEvent = new Promise((resolve, reject) => {
        addEventListener(type, () => setTimeout(resolve), { capture: true, once: true });
        setTimeout(reject, 20_000, new Error(`No ${type} event reached the page.`));
      });
    }, eventType);
    await xdotool(...args);
    await evaluate(() => window.driverEvent);
  }

  async function performWithRealPointer({ type, button }) {
    if (pointer.x !== realPointer.x || pointer.y !== realPointer.y) {
      await sendThroughX('pointermove', 'mousemove', origin[0] + pointer.x, origin[1] + pointer.y);
      realPointer = pointer;
    }
    if (type === 'pointerDown') {
      heldButton = button;
      if (button === RIGHT_BUTTON) await evaluate(keepMenuClosed);
      await sendThroughX(button === RIGHT_BUTTON ? 'contextmenu' : 'pointerdown', 'mousedown', button + 1);
    } else if (type === 'pointerUp') {
      heldButton = 0;
      await sendThroughX('pointerup', 'mouseup', button + 1);
    }
  }

  async function performActions(sources) {
    for (const source of sources) {
      if (source.parameters?.pointerType === 'touch') throw new Error('WebKitGTK has no touch input.');
      let batch = [];
      const flush = async () => {
        if (batch.length > 0) await command('POST', '/actions', { actions: [{ ...source, actions: batch }] });
        batch = [];
      };
      for (const action of source.actions) {
        if (action.type === 'pointerMove') pointer = action;
        if (action.type === 'scroll') {
          batch.push({ ...action, deltaX: (totalX += action.deltaX), deltaY: (totalY += action.deltaY) });
        } else if (source.type === 'pointer' && (heldButton || action.button)) {
          await flush();
          await performWithRealPointer(action);
        } else batch.push(action);
      }
      await flush();
    }
  }

  async function releaseActions() {
    if (heldButton) await performWithRealPointer({ type: 'pointerUp', button: heldButton });
    await command('DELETE', '/actions');
    [totalX, totalY] = [0, 0];
  }

  return { performActions, releaseActions };
}
