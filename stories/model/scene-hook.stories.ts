import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import type { GltfScene, ModelNode, SceneNode } from '../../src/index.js';
import { argsOf, tagMeta } from '../support/meta.js';

export default { title: 'Hooks/scene-hook', ...tagMeta('scene-hook') } satisfies Meta;

function turnOver({ target }: Event): void {
  const card = (target as Element).closest('scene-node') as SceneNode;
  if (card.hasAttribute('rotation')) card.removeAttribute('rotation');
  else card.rotation = [0, card.rotation[1], 180];
}

function deal({ target }: Event): void {
  const table = (target as Element).closest('gltf-scene') as GltfScene;
  for (const card of table.querySelectorAll('.card')) card.removeAttribute('rotation');
  table.play('Deal');
}

/** Click a card to turn it over, and the pile to deal. Try `match="Chip"` or `match="Blue Chips/*"`. */
export const CardTable: StoryObj = {
  args: { match: 'Card*' },
  render: (args) => html`
    <scene-view alt="A table with five cards and a pile" background="#120e14" shadows>
      <orbit-camera center="0 0 0.2" distance="4.6" yaw="0" pitch="48"></orbit-camera>
      <gltf-scene src="assets/card-table.glb">
        <scene-hook ${argsOf(args)} @click=${turnOver}>
          <template>
            <scene-node class="card">
              <shape-mesh shape="sphere" position="0 0.04 0.55" scale="0.07" color="gold"></shape-mesh>
            </scene-node>
          </template>
        </scene-hook>
        <scene-node name="Pile" @click=${deal}></scene-node>
      </gltf-scene>
    </scene-view>
  `,
};

function labelCards({ extras, element }: ModelNode): void {
  if (!extras.rank) return;
  const label = document.createElement('scene-label');
  label.textContent = String(extras.rank);
  label.position = [0, 0, 0.62];
  element().append(label);
}

/** The same from code: `model.hook` gets every node, here to label the cards from their extras. */
export const FromCode: StoryObj = {
  parameters: { controls: { disable: true } },
  render: () => html`
    <scene-view alt="Five cards, each with its name" background="#120e14" shadows>
      <orbit-camera center="0 0 0.2" distance="4.6" yaw="0" pitch="48"></orbit-camera>
      <gltf-scene src="assets/card-table.glb" variant="Blue" .hook=${labelCards}></gltf-scene>
    </scene-view>
  `,
};
