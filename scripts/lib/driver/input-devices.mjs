const BUTTONS = { left: 0, middle: 1, right: 2 };

/** WebDriver names a key by its character, or by a private code point. Playwright names it by its code. */
const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Delete: '\uE017',
  NumpadAdd: '\uE025',
  NumpadSubtract: '\uE027',
  Meta: '\uE03D',
  Space: ' ',
  Equal: '=',
  Minus: '-',
};

/** @param {string} name */
function keyValue(name) {
  const value =
    name.length === 1 ? name : (KEYS[name] ?? name.match(/^(?:Key|Digit)(.)$/)?.[1].toLowerCase());
  if (!value) throw new Error(`The driver does not know the key "${name}".`);
  return value;
}

/** @type {(x: number, y: number) => object} */
const moveTo = (x, y) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y), duration: 0 });

/** @typedef {(sources: object[]) => Promise<void>} Perform */

/** @param {Perform} perform */
function mouseDevice(perform) {
  let [atX, atY] = [0, 0];
  const act = (...actions) =>
    perform([{ type: 'pointer', id: 'mouse', parameters: { pointerType: 'mouse' }, actions }]);
  const down = ({ button = 'left' } = {}) => ({ type: 'pointerDown', button: BUTTONS[button] });
  const up = (options) => ({ ...down(options), type: 'pointerUp' });
  const path = (x, y, steps = 1) => {
    const [fromX, fromY] = [atX, atY];
    [atX, atY] = [x, y];
    return Array.from({ length: steps }, (_, i) =>
      moveTo(fromX + ((x - fromX) * (i + 1)) / steps, fromY + ((y - fromY) * (i + 1)) / steps),
    );
  };
  return {
    move: (x, y, { steps } = {}) => act(...path(x, y, steps)),
    down: (options) => act(down(options)),
    up: (options) => act(up(options)),
    click: (x, y, options) => act(...path(x, y), down(options), up(options)),
    dblclick: (x, y, options) => act(...path(x, y), down(options), up(options), down(options), up(options)),
    wheel(deltaX, deltaY) {
      const scroll = { ...moveTo(atX, atY), type: 'scroll', deltaX, deltaY };
      return perform([{ type: 'wheel', id: 'wheel', actions: [scroll] }]);
    },
  };
}

/** @param {Perform} perform */
function keyboardDevice(perform) {
  const act = (...actions) => perform([{ type: 'key', id: 'keyboard', actions }]);
  const down = (name) => ({ type: 'keyDown', value: keyValue(name) });
  const up = (name) => ({ type: 'keyUp', value: keyValue(name) });
  return {
    down: (name) => act(down(name)),
    up: (name) => act(up(name)),
    press(chord) {
      const names = chord.split(/\+(?=.)/);
      return act(...names.map(down), ...names.toReversed().map(up));
    },
    type: (text) => act(...[...text].flatMap((character) => [down(character), up(character)])),
  };
}

/**
 * @param {Perform} perform
 * @returns {(type: 'touchStart' | 'touchMove' | 'touchEnd', points?: number[][]) => Promise<void>}
 */
function touchDevice(perform) {
  let fingers = [];
  return (type, points = []) => {
    const actionsOf = {
      touchStart: (point) => [moveTo(...point), { type: 'pointerDown', button: 0 }],
      touchMove: (point) => [moveTo(...point)],
      touchEnd: () => [{ type: 'pointerUp', button: 0 }],
    }[type];
    if (type !== 'touchEnd') fingers = points;
    const parameters = { pointerType: 'touch' };
    return perform(
      fingers.map((point, i) => ({
        type: 'pointer',
        id: `finger ${i}`,
        parameters,
        actions: actionsOf(point),
      })),
    );
  };
}

/**
 * A mouse and a keyboard with Playwright's methods, and fingers, made of W3C WebDriver actions.
 * @param {Perform} perform
 */
export function inputDevices(perform) {
  return { mouse: mouseDevice(perform), keyboard: keyboardDevice(perform), touch: touchDevice(perform) };
}
