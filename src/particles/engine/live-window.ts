import { ROUNDING } from './spawner.js';

/** A run of particles that were born together. */
export interface Run {
  /** The serial number after its last. */
  readonly end: number;
  /** The times between which its particles die of age. */
  readonly soonest: number;
  readonly latest: number;
}

/**
 * The serial numbers of the particles that may be alive, known without asking the GPU.
 * Only these are stored, stepped and drawn.
 */
export class LiveWindow {
  first = 0;
  end = 0;
  runs: Run[] = [];
  /** How long after a run's `latest` it is still needed: a triggered effect outlives its parents. */
  linger = 0;

  get size(): number {
    return this.end - this.first;
  }

  add(run: Run): void {
    this.runs.push(run);
    this.end = run.end;
  }

  /** The serial number before which all have died by this time. */
  expiredBy(time: number): number {
    let serial = this.first;
    for (const { end, latest } of this.runs) {
      if (latest + this.linger > time + ROUNDING) break;
      serial = end;
    }
    return serial;
  }

  /** Drops the particles before a serial number. */
  dropTo(serial: number): void {
    this.first = Math.max(this.first, serial);
    this.end = Math.max(this.end, this.first);
    while (this.runs[0]?.end <= this.first) this.runs.shift();
  }
}
