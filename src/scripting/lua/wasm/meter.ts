/** The counter that scripts/lua/meter-loops.mjs has added to every loop of the binary. */
export interface Meter {
  /** Where the counter is in the module's memory. */
  readonly fuelAddress: number;
  /** The import that is called when the counter runs out, and returns its next value. */
  readonly refuelImport: string;
}

/** Reads the binary's own description of its counter. One without a counter could freeze the page. */
export function readMeter(module: WebAssembly.Module): Meter {
  const [section] = WebAssembly.Module.customSections(module, 'diorama.meter');
  if (section) return JSON.parse(new TextDecoder().decode(section)) as Meter;
  throw new Error(
    "glue.wasm lacks the loop counters that the time limit needs. Serve the one from this version of diorama-elements, not wasmoon's own or an older copy from a cache.",
  );
}
