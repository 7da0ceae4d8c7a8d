const testsOf = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsOf)] : []);

/** Prints a line for each file and browser, a line for each skipped test, and the totals. */
export function totalsReporter() {
  let sessions;
  return {
    start: (run) => void (sessions = run.sessions),
    stop() {
      const totals = { passed: 0, failed: 0, skipped: 0 };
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
        for (const test of tests) if (test.skipped) console.log(`       skipped: ${test.name}`);
        Object.entries({ passed, failed, skipped }).forEach(([key, count]) => (totals[key] += count));
      }
      console.log(`browser: ${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
    },
  };
}
