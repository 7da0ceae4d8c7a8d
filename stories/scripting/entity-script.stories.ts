import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import type { EntityScript, PrintEvent } from '../../src/index.js';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Scripting/entity-script', ...tagMeta('entity-script') } satisfies Meta;

const HOP = `local time = 0
print("Hello from " .. entity.name)

function on_update(dt)
  time = time + dt
  local hop = math.abs(math.sin(time * 3))
  entity:set("position", Vec3(0, hop, 0))
  entity:set("rotation", Vec3(0, time * 40, 0))
end

function on_click(event)
  print("Clicked at", event.point)
end
`;

const partOf = <T extends Element>(event: Event, selector: string): T =>
  (event.target as Element).closest('.live-editor')?.querySelector(selector) as T;

function edit(event: Event): void {
  partOf(event, 'pre').textContent = '';
  partOf<EntityScript>(event, 'entity-script').code = (event.target as HTMLTextAreaElement).value;
}

function show(event: PrintEvent): void {
  event.preventDefault();
  const output = partOf(event, 'pre');
  output.textContent = `${event.message}\n${output.textContent}`.slice(0, 2000);
}

/** Edit the Lua, and the script starts again. Its prints and errors appear below it. */
export const LiveEditor: StoryObj = {
  render: (args) => html`
    <div
      class="live-editor"
      style="display: grid; grid-template-columns: repeat(auto-fit, minmax(280px, 1fr)); gap: 12px"
    >
      <scene-view alt="A hopping cow" background="#141a2b" shadows style="aspect-ratio: 4 / 3">
        <orbit-camera center="0 1 0" distance="6" yaw="-25" pitch="18"></orbit-camera>
        <grid-view cells="6 6"></grid-view>
        <obj-mesh id="cow" src="assets/cow.obj">
          <entity-script code=${HOP} ${argsOf(args)} @print=${show} @error=${show}></entity-script>
        </obj-mesh>
      </scene-view>
      <div>
        <textarea
          aria-label="Lua code"
          rows="14"
          wrap="off"
          spellcheck="false"
          style="box-sizing: border-box; width: 100%"
          .value=${HOP}
          @input=${edit}
        ></textarea>
        <pre role="log" aria-label="Prints and errors" style="white-space: pre-wrap"></pre>
      </div>
    </div>
  `,
};

/** One script for each part that a hook matches, each with its own globals. */
export const OnHookedParts: StoryObj = {
  render: () => {
    const code = `local time = 0
function on_update(dt)
  time = time + dt
  entity:set("position", Vec3(0, math.sin(time * 4 + entity.index * 2) * 0.08, 0))
end`;
    return html`
      <scene-view alt="A cow whose parts bob one by one" background="#141a2b">
        <obj-mesh src="assets/cow.obj">
          <scene-hook match="*" .template=${`<entity-script code='${code}'></entity-script>`}></scene-hook>
        </obj-mesh>
      </scene-view>
    `;
  },
};
