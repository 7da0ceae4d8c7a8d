const testsOf = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsOf)] : []);

const reasonIn = (title) => / \((needs [^()]+)\)$/.exec(title)?.[1];

/** The skipped tests below a suite. A suite that is skipped as a whole is one entry. */
function skipsIn(suite) {
  if (!suite) return [];
  if (reasonIn(suite.name)) return [{ title: suite.name, count: testsOf(suite).length }];
  const own = suite.tests.filter((test) => test.skipped).map(({ name }) => ({ title: name, count: 1 }));
  return [...own, ...suite.suites.flatMap(skipsIn)];
}

/** Prints a line for each file and browser, a line for each skip, and the totals with the reasons for skipping. */
export function totalsReporter() {
  let sessions;
  return {
    start: (run) => void (sessions = run.sessions),
    stop() {
      const totals = { passed: 0, failed: 0, skipped: 0 };
      const reasons = new Map();
      for (const session of sessions.all()) {
        const tests = testsOf(session.testResults);
        const passed = tests.filter((test) => test.passed).length;
        const skipped = tests.filter((test) => test.skipped).length;
        const failed = Math.max(tests.length - passed - skipped, session.passed ? 0 : 1);
        const seconds = tests.reduce((sum, test) => sum + (test.duration ?? 0), 0) / 1000;
        const name = session.testFile.replace(/.*[\\/]test[\\/]/, '');
        console.log(
          `${failed ? 'FAIL' : 'ok  '} ${session.browser.name.padEnd(7)} ${name}: ${passed} in ${seconds.toFixed(1)} s`,
        );
        for (const { title, count } of skipsIn(session.testResults)) {
          console.log(`       skipped ${count}: ${title}`);
          const reason = reasonIn(title) ?? 'no reason given';
          reasons.set(reason, (reasons.get(reason) ?? 0) + count);
        }
        Object.entries({ passed, failed, skipped }).forEach(([key, count]) => (totals[key] += count));
      }
      console.log(`browser: ${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
      for (const [reason, count] of reasons) console.log(`  skipped ${count}: ${reason}`);
    },
  };
}
