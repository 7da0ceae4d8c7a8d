import 'diorama-elements';

const [WIDTH, HEIGHT] = [12, 6];

const worker = document.querySelector('compute-worker');
const button = document.querySelector<HTMLButtonElement>('#throw');
const diceInput = document.querySelector<HTMLInputElement>('#dice');
const status = document.querySelector('#status');

function drawBars(counts: Uint32Array) {
  const most = Math.max(...counts);
  const pitch = WIDTH / counts.length;
  const bars = Array.from(counts, (count, i) => {
    const height = Math.max(0.02, (HEIGHT * count) / most);
    return Object.assign(document.createElement('shape-mesh'), {
      position: [(i + 0.5) * pitch - WIDTH / 2, height / 2, 0],
      scale: [pitch * 0.8, height, 1.2],
      color: `oklch(0.72 0.17 ${250 + (150 * count) / most})`,
    });
  });
  document.querySelector('#bars').replaceChildren(...bars);
}

async function throwDice() {
  const dice = diceInput.valueAsNumber;
  try {
    await worker.ready;
    const start = performance.now();
    worker.write('game', { dice, seed: Math.floor(Math.random() * 2 ** 32) });
    worker.write('sums', { length: 5 * dice + 1 });
    await worker.execute();
    const counts = worker.read<Uint32Array>('sums');
    const most = Math.max(...counts);
    const took = Math.round(performance.now() - start);
    status.textContent = `With ${dice} ${dice === 1 ? 'die' : 'dice'}, the sum ${dice + counts.indexOf(most)} came up most: ${most.toLocaleString()} times. The job took ${took} ms.`;
    drawBars(counts);
  } catch (error) {
    status.textContent = error.message;
  }
}

button.addEventListener('click', throwDice);
diceInput.addEventListener('change', throwDice);
void throwDice();

// On a phone the view is narrower than it is tall.
if (matchMedia('(width < 600px)').matches) document.querySelector('orbit-camera').distance *= 1.7;
