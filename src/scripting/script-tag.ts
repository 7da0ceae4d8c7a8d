import type { ViewChildElement } from '../base.js';
import type { ScriptFunction } from './script-runtime.js';

/** The properties of `<entity-script>` that a running script depends on. `EntityScript` describes them. */
export interface ScriptTag extends ViewChildElement {
  readonly manual: boolean;
  readonly timeLimit: number;
  readonly memoryLimit: number;
  readonly functions: Record<string, ScriptFunction>;
}
