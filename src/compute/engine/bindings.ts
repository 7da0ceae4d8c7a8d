import type { BufferKind, PassPlan } from '../plan.js';
import type { EntryPoint, Reflection, Resource } from '../wgsl/reflect.js';
import { listOf, unknownBuffer } from './errors.js';

/** A shader's variable and the name of the buffer behind it. */
export interface Binding {
  readonly resource: Resource;
  readonly name: string;
  readonly used: boolean;
}

export function chooseEntry({ entries }: Reflection, wanted: string | undefined, file: string): EntryPoint {
  const names = listOf(entries.map(({ name }) => name));
  const entry = wanted ? entries.find(({ name }) => name === wanted) : entries.length === 1 && entries[0];
  if (entry) return entry;
  if (entries.length === 0) throw new Error(`${file} has no @compute function`);
  if (wanted) throw new Error(`${file} has no entry "${wanted}" (its entries are ${names})`);
  throw new Error(`${file} has several entries: choose one of ${names} with "entry"`);
}

/** The variables that a `bindings` list stands for: those of group 0, or just the ones in use. */
function listedResources(resources: Resource[], entry: EntryPoint, count: number, file: string): Resource[] {
  const first = resources.filter(({ group }) => group === 0);
  const used = first.filter(({ name }) => entry.uses.has(name));
  // Entries may share a binding number between variables; the one in use stands for it.
  const holder = ({ binding }: Resource): Resource | undefined =>
    [...used, ...first].find((other) => other.binding === binding);
  const declared = first.filter((resource) => holder(resource) === resource);
  const listed = declared.slice(0, count);
  if (count <= declared.length && used.every((resource) => listed.includes(resource))) return listed;
  if (count === used.length) return used;
  const variables = listOf(declared.map(({ name }) => name)) || 'none';
  throw new Error(`"bindings" lists ${count}, but group 0 of ${file} has ${declared.length}: ${variables}`);
}

function checkKind({ resource, name }: Binding, kind: BufferKind | undefined, file: string): void {
  const isUniform = resource.buffer?.type === 'uniform';
  if (isUniform === (kind === 'uniform')) return;
  const [space, fitting] = isUniform ? ['uniform', 'uniform'] : ['storage', 'storage or staging'];
  throw new Error(
    `buffer "${name}" is of kind ${kind}, but ${file} declares "${resource.name}" as var<${space}>, which needs ${fitting}`,
  );
}

/** Pairs a shader's variables with buffers. One that is not in use may go without. */
export function bind(
  { resources }: Reflection,
  entry: EntryPoint,
  { bindings: names, file }: PassPlan & { file: string },
  kinds: ReadonlyMap<string, BufferKind>,
): Binding[] {
  const unknown = names?.find((name) => !kinds.has(name));
  if (unknown !== undefined) throw new Error(`${unknownBuffer(unknown, kinds.keys())} to bind to ${file}`);
  const listed = names ? listedResources(resources, entry, names.length, file) : [];
  const bindings: Binding[] = [];
  for (const resource of resources) {
    const isListed = listed.includes(resource);
    if (names && resource.group === 0 && !isListed) continue;
    const name = names?.[listed.indexOf(resource)] ?? resource.name;
    const binding = { resource, name, used: entry.uses.has(resource.name) };
    if (resource.buffer && kinds.has(name)) {
      checkKind(binding, kinds.get(name), file);
      bindings.push(binding);
    } else if (binding.used) {
      throw new Error(
        resource.buffer
          ? `${unknownBuffer(name, kinds.keys())} to bind to ${file}`
          : `"${resource.name}" in ${file} is a texture or a sampler, and only buffers can be bound`,
      );
    }
  }
  checkAliasing(
    bindings.filter(({ used }) => used),
    file,
  );
  return bindings;
}

function checkAliasing(bindings: Binding[], file: string): void {
  for (const written of bindings.filter(({ resource }) => resource.buffer?.type === 'storage')) {
    const other = bindings.find((binding) => binding !== written && binding.name === written.name);
    if (!other) continue;
    const variables = `"${written.resource.name}" and "${other.resource.name}"`;
    throw new Error(
      `buffer "${written.name}" cannot be both ${variables} in ${file}, because it is written to`,
    );
  }
}
