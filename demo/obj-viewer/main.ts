import '../../src/index.js';
import type { FailureEvent, ObjMesh, ObjModel, ObjObject, OrbitCamera } from '../../src/index.js';
import { droppedFiles } from './dropped-files.js';

const byId = <T extends HTMLElement = HTMLButtonElement>(id: string) => document.getElementById(id) as T;
const mesh = document.querySelector('obj-mesh') as ObjMesh;
const camera = document.querySelector('orbit-camera') as OrbitCamera;
const picker = byId<HTMLInputElement>('files');
let name = 'cow';

function make(tag: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

function setStatus(text: string, failed = false): void {
  byId('status').textContent = text;
  byId('status').classList.toggle('failed', failed);
}

function rowOf(object: ObjObject, index: number): HTMLElement {
  const button = make('button', object.name || 'Unnamed');
  button.title = 'Show this object alone';
  button.ariaPressed = 'false';
  button.addEventListener('click', () => {
    mesh.objectIndex = mesh.objectIndex === index ? null : index;
    for (const other of byId('objects').querySelectorAll('button'))
      other.ariaPressed = String(other === button && mesh.objectIndex !== null);
  });
  const { positions, triangles, lines, points } = object;
  const counts = [positions.length / 3, triangles.length / 3, lines.length / 2, points.length];
  return make('tr', make('td', button), ...counts.map((count) => make('td', count.toLocaleString())));
}

function list(model: ObjModel | null): void {
  byId('objects').replaceChildren();
  model?.objects.forEach((object, index) => byId('objects').append(rowOf(object, index)));
  byId('save-obj').disabled = !model;
  byId('save-mtl').disabled = !model?.materials?.size;
}

function open(files: File[]): void {
  if (files.length === 0) return;
  name = files.find((file) => /\.obj$/i.test(file.name))?.name.slice(0, -4) ?? 'model';
  byId('warnings').replaceChildren();
  list(null);
  setStatus(`Reading ${name}.obj…`);
  mesh.objectIndex = null;
  camera.reset();
  void mesh.open(files);
}

async function save(extension: 'obj' | 'mtl'): Promise<void> {
  const { writeMtlStream, writeObjStream } = await import('../../src/obj/index.js');
  const model = mesh.model as ObjModel;
  const materialLibraries = model.materials?.size ? [`${name}.mtl`] : model.materialLibraries;
  const stream =
    extension === 'obj' ? writeObjStream({ ...model, materialLibraries }) : writeMtlStream(model);
  const href = URL.createObjectURL(await new Response(stream).blob());
  Object.assign(document.createElement('a'), { href, download: `${name}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

mesh.addEventListener('load', () => {
  const { objects, materials, origin } = mesh.model as ObjModel;
  const triangles = objects.reduce((sum, object) => sum + object.triangles.length / 3, 0);
  const facts = { triangle: triangles, object: objects.length, material: materials?.size ?? 0 };
  const counts = Object.entries(facts).map(
    ([noun, n]) => `${n.toLocaleString()} ${noun}${n === 1 ? '' : 's'}`,
  );
  setStatus(
    `${name}.obj: ${counts.join(', ')}${origin.some(Boolean) ? `, around ${origin.join(' ')}` : ''}.`,
  );
  list(mesh.model);
});
mesh.addEventListener('error', (event) => setStatus((event as unknown as FailureEvent).message, true));
mesh.addEventListener('warning', (event) => {
  event.preventDefault();
  byId('warnings').append(make('li', event.message));
});

byId('open').addEventListener('click', () => picker.click());
byId('save-obj').addEventListener('click', () => save('obj'));
byId('save-mtl').addEventListener('click', () => save('mtl'));
picker.addEventListener('change', () => {
  open([...(picker.files ?? [])]);
  picker.value = '';
});
for (const box of document.querySelectorAll<HTMLInputElement>('input[type=checkbox]')) {
  box.addEventListener('change', () =>
    box.checked ? mesh.setAttribute(box.name, box.value) : mesh.removeAttribute(box.name),
  );
}

for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  addEventListener(type, async (event) => {
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop' && event.dataTransfer) open(await droppedFiles(event.dataTransfer));
  });
}
