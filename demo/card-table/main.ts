import type { GltfScene, SceneNode, Vec3 } from '../../src/index.js';
import '../../src/index.js';

const TURN_MS = 420;
const LIFT = 0.42;

const view = document.querySelector('scene-view') as HTMLElementTagNameMap['scene-view'];
const table = document.querySelector('gltf-scene') as GltfScene;
const hand = document.querySelector('#hand') as HTMLOutputElement;
const cloth = document.querySelector('#cloth') as HTMLSelectElement;
const cards = (): SceneNode[] => [...table.querySelectorAll<SceneNode>('.card')];
const turning = new Set<SceneNode>();

function showHand(): void {
  const faceUp = cards().filter((card) => !card.classList.contains('down'));
  hand.value = faceUp.map(({ extras }) => `${extras.rank} of ${extras.suit}`).join(', ') || 'All face down';
  for (const card of cards()) {
    const button = card.querySelector('button') as HTMLButtonElement;
    button.textContent = faceUp.includes(card) ? String(card.extras.rank) : '?';
    button.ariaLabel = `Turn over ${faceUp.includes(card) ? `the ${card.extras.rank}` : 'a hidden card'}`;
  }
}

/** Overrides the card's place for a moment. Removing the attributes gives back the model's own. */
async function turnOver(card: SceneNode): Promise<void> {
  if (turning.has(card) || !table.paused) return;
  turning.add(card);
  const [x, y, z] = card.position;
  const [, heading, from] = card.rotation;
  const start = performance.now();
  for (let t = 0; t < 1;) {
    await new Promise(requestAnimationFrame);
    if (!turning.has(card)) return;
    t = Math.min(1, (performance.now() - start) / TURN_MS);
    const eased = t * t * (3 - 2 * t);
    card.position = [x, y + Math.sin(eased * Math.PI) * LIFT, z] as Vec3;
    card.rotation = [0, heading, from + eased * 180] as Vec3;
  }
  card.removeAttribute('position');
  card.classList.toggle('down');
  turning.delete(card);
  showHand();
}

function deal(): void {
  turning.clear();
  for (const card of cards()) {
    card.classList.remove('down');
    card.removeAttribute('position');
    card.removeAttribute('rotation');
  }
  table.classList.add('dealing');
  table.currentTime = 0;
  table.play();
  showHand();
}

/** A click on a card and one on its button both bubble up to the hook. */
document.querySelector('#cards')?.addEventListener('click', ({ target }) => {
  void turnOver((target as Element).closest('.card') as SceneNode);
});
document.querySelector('#pile')?.addEventListener('click', deal);

for (const type of ['pointerover', 'pointerout']) {
  table.addEventListener(type, ({ target }) => {
    view.classList.toggle('pointing', type === 'pointerover' && target !== table);
  });
}
table.addEventListener('hooked', deal);
table.addEventListener('finish', () => table.classList.remove('dealing'));
cloth.addEventListener('change', () => (table.variant = cloth.value));

// A tall view needs more distance to hold the whole hand.
if (view.clientWidth < view.clientHeight)
  document.querySelector('orbit-camera')?.setAttribute('distance', '7.2');
