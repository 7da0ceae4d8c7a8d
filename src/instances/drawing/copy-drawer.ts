import { Matrix4, type Object3D } from 'three/webgpu';
import { meshesOf, type SourceMesh } from '../../base.js';
import { templatesIn } from '../../utils/template-meshes.js';
import { CopiesMesh } from './copies-mesh.js';
import { CopyColors } from './copy-colors.js';
import { checkArrays, type CopyArrays, type CopyData } from './copy-data.js';

type Host = CopyArrays & { warn(message: string): void };

const IDENTITY = new Matrix4();

/** A line or a grid of copies is itself drawn by instancing, which cannot be nested. */
function canBeCopied({ geometry }: SourceMesh): boolean {
  return !('isInstancedBufferGeometry' in geometry) && geometry.hasAttribute('position');
}

/** Keeps the meshes of a `<mesh-instances>` up to date with its children and its arrays. */
export class CopyDrawer {
  readonly #host: Host;
  readonly #node: Object3D;
  readonly #templates: Object3D;
  readonly #changed: () => void;
  #meshes: CopiesMesh[] = [];
  #colors?: CopyColors;
  #data?: CopyData;
  #capacity = 0;
  /** The copies that must be written again. */
  #first = 0;
  #end = Infinity;
  #problems: string[] = [];

  constructor(host: Host, node: Object3D, templates: Object3D, changed: () => void) {
    this.#host = host;
    this.#node = node;
    this.#templates = templates;
    this.#changed = changed;
  }

  outdate(first: number, end: number): void {
    if (first >= end) return;
    this.#first = Math.min(this.#first, first);
    this.#end = Math.max(this.#end, end);
  }

  update(): void {
    const meshesBefore = this.#meshes.length;
    const data = this.#data && this.#first >= this.#end ? this.#data : this.#readArrays();
    const [first, end] = [this.#first, Math.min(this.#end, data.count)];
    [this.#first, this.#end] = [Infinity, 0];
    if (data.colors) this.#colors?.write(data.colors, first, end);

    const templates = templatesIn(this.#templates, IDENTITY, meshesOf);
    const usable = templates.filter(canBeCopied);
    const refusal =
      usable.length < templates.length ? ['copies only shapes and models, and leaves out the rest.'] : [];
    this.#report([...data.problems, ...refusal]);

    const spare = this.#meshes;
    let changed = false;
    this.#meshes = (data.count > 0 ? usable : []).map((template) => {
      const index = spare.findIndex(({ geometry }) => geometry === template.geometry);
      const mesh = index < 0 ? this.#addMesh(template) : spare.splice(index, 1)[0];
      changed = mesh.restyle(template) || changed;
      changed = mesh.place(data, template.matrix, first, end) || changed;
      return mesh;
    });
    for (const mesh of spare) mesh.dispose();
    if (changed || this.#meshes.length !== meshesBefore) this.#changed();
  }

  dispose(): void {
    for (const mesh of this.#meshes.splice(0)) mesh.dispose();
    this.#colors?.attribute.dispose();
    this.#colors = undefined;
  }

  #readArrays(): CopyData {
    const data = checkArrays(this.#host);
    const { count, colors } = data;
    // A list may have grown in place.
    if (count !== this.#data?.count) this.outdate(0, Infinity);
    const fits = count <= this.#capacity && count * 4 >= this.#capacity;
    if (!fits || Boolean(colors) !== Boolean(this.#colors)) {
      this.dispose();
      // Copies that have grown in number get room to grow further.
      if (!fits) this.#capacity = this.#capacity > 0 ? Math.ceil(count * 1.5) : count;
      if (colors) this.#colors = new CopyColors(this.#capacity);
      this.outdate(0, Infinity);
    }
    return (this.#data = data);
  }

  #addMesh(template: SourceMesh): CopiesMesh {
    const mesh = new CopiesMesh(template, this.#capacity);
    mesh.instanceColor = this.#colors?.attribute ?? null;
    mesh.beforePick = (): void => {
      if (this.#first < this.#end) this.update();
    };
    this.#node.add(mesh);
    return mesh;
  }

  /** Says each problem once for as long as it lasts. */
  #report(problems: string[]): void {
    for (const problem of problems) if (!this.#problems.includes(problem)) this.#host.warn(problem);
    this.#problems = problems;
  }
}
