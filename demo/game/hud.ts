/** The state of a night, as night.lua hands it over. */
export interface Game {
  time: number;
  night: number;
  score: number;
  scrap: number;
  price: number;
  cows: number;
}

export const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

export const buildButton = byId<HTMLButtonElement>('build');
export const playButton = byId<HTMLButtonElement>('play');
const card = byId('card');
let best = 0;

function write(element: Element, text: string | number): void {
  if (element.textContent !== String(text)) element.textContent = String(text);
}

export function showGame({ time, night, score, scrap, price, cows }: Game): void {
  write(byId('cows'), cows);
  write(byId('score'), score);
  byId<HTMLProgressElement>('clock').value = time / night;
  buildButton.disabled = scrap < price;
  const offer = buildButton.ariaPressed === 'true' ? 'Tap a lit square, or here to cancel' : 'Build a turret';
  write(buildButton, scrap < price ? `Next turret: ${scrap} of ${price} scrap` : offer);
}

export function announce(text: string): void {
  const news = byId('news');
  news.textContent = text;
  news.animate({ opacity: [0, 1, 1, 1, 1, 0] }, 2200);
}

export function showPlay(): void {
  card.hidden = true;
  buildButton.hidden = false;
}

export function showResult({ cows, score }: Game): void {
  const herd =
    cows === 0 ? 'The saucers got every cow' : `${cows === 1 ? 'One cow' : `${cows} cows`} came home`;
  const record = score > best ? (best > 0 ? ' Your best yet!' : '') : ` Your best is ${best}.`;
  best = Math.max(best, score);
  write(card.children[0], cows > 0 ? 'Dawn!' : 'An empty field');
  write(card.children[1], `${herd}, and you scored ${score}.${record}`);
  write(playButton, 'Play again');
  card.hidden = false;
  buildButton.hidden = true;
  // A player is still tapping when the card appears.
  playButton.disabled = true;
  setTimeout(() => (playButton.disabled = false), 900);
}
