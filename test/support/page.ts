import { config, expect, util } from 'chai';
import { backend } from './commands.js';

config.truncateThreshold = 300;

let logged = [];

for (const level of ['warn', 'error']) {
  console[level] = (...parts) => logged.push(parts.map((part) => part?.stack ?? String(part)).join(' '));
}
addEventListener('unhandledrejection', ({ reason }) =>
  logged.push(`Unhandled rejection: ${reason?.stack ?? reason}`),
);
// The kit reports what it catches in this way, which Mocha would take for the end of the test.
window.reportError = (error) => logged.push(`Reported: ${error?.stack ?? error}`);

const style = new CSSStyleSheet();
style.replaceSync('body { margin: 0 } :where(scene-view, .small) { width: 96px; height: 96px }');
document.adoptedStyleSheets = [style];

/** Takes the warnings and errors logged so far. Any that a test leaves fail it. */
export function takeLogs() {
  return logged.splice(0);
}

afterEach(function () {
  for (const container of document.querySelectorAll('body > .mounted')) container.remove();
  scrollTo(0, 0);
  const unexpected = logged;
  logged = [];
  // The runner would never finish copying an element for its diff.
  const { err } = this.currentTest;
  for (const side of ['actual', 'expected']) {
    if (typeof err?.[side] === 'object') err[side] = util.inspect(err[side], false, 3);
  }
  // Failing the test and not the hook lets the rest of the file run.
  if (unexpected.length > 0 && this.currentTest.state !== 'failed') {
    this.currentTest.state = 'failed';
    this.currentTest.err = new Error(`Unexpected console output:\n${unexpected.join('\n')}`);
  }
});

// The runner would take the tests that `GREP` leaves out for failures.
// A hook would be too late: Mocha runs none in a file where nothing matches.
const { grep } = window.__WTR_CONFIG__.testFrameworkConfig;
if (grep) {
  const prune = (suite) => {
    suite.tests = suite.tests.filter((test) => test.fullTitle().match(grep));
    suite.suites.forEach(prune);
  };
  const run = mocha.run;
  mocha.run = (done) => {
    prune(mocha.suite);
    return run.call(mocha, done);
  };
}

/** Adds markup to the page until the end of the test, and returns its first element. Views are 96 px square. */
export function mount(markup) {
  const container = document.createElement('div');
  container.className = 'mounted';
  document.body.append(container);
  container.innerHTML = markup;
  return container.firstElementChild;
}

/** A settled, paused view around some markup. Asserts that the expected backend is the one running. */
export async function mountView(content, attributes = '') {
  const view = mount(`<scene-view paused ${attributes}>${content}</scene-view>`);
  await view.ready;
  if (!view.hasAttribute('backend')) expect(view.activeBackend, 'backend').to.equal(backend);
  await view.settled();
  return view;
}

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export const once = (target, type) =>
  new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

export async function frames(count = 1) {
  for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
}

/** Polls until a condition holds. */
export async function until(condition, timeout = 20_000) {
  const deadline = performance.now() + timeout;
  while (!(await condition())) {
    if (performance.now() > deadline) throw new Error(`Timed out waiting for ${condition}`);
    await sleep(10);
  }
}

/** The error that a promise rejects with. Fails if it resolves. */
export function rejection(promise) {
  return promise.then(
    () => expect.fail('Expected a rejection.'),
    (error) => error,
  );
}

/** A list that grows with each event of these types. */
export function record(target, ...types) {
  const events = [];
  for (const type of types) target.addEventListener(type, (event) => events.push(event));
  return events;
}
