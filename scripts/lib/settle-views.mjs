/**
 * Runs in a page: pauses its views, waits for them, and advances them by steps of 1/30 s.
 * @param {number} steps
 */
export async function settleViews(steps) {
  await customElements.whenDefined('scene-view');
  await new Promise((resolve) => setTimeout(resolve));
  const views = new Set(
    [...document.querySelectorAll('scene-view, grid-view')].map((tag) => tag.view ?? tag),
  );
  for (const view of views) view.paused = true;
  for (const view of views) await view.settled();
  if (steps > 0) for (const view of views) await view.step(1 / 30, steps);
}
