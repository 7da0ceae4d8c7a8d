// One use of each tag, for the tests that must hold for all of them.

const STEP_WGSL = `
  @group(0) @binding(0) var<storage, read> before: array<vec4f>;
  @group(0) @binding(1) var<storage, read_write> after: array<vec4f>;
  @compute @workgroup_size(2) fn main(@builtin(global_invocation_id) id: vec3u) { after[id.x] = before[id.x]; }`;

export const CAMERA = '<orbit-camera center="0 0 0" distance="4" yaw="20" pitch="30"></orbit-camera>';

/** Markup by kind. Each draws something in front of `CAMERA`, or is a camera that draws a box. */
export function everyTag(assets) {
  const box = '<shape-mesh color="tomato"></shape-mesh>';
  return {
    shapes: `<scene-group rotation="0 20 0">${box}
      <shape-mesh shape="sphere" position="1 0 0" opacity="0.5" texture="${assets}/cow-hide.png"></shape-mesh></scene-group>`,
    light: `${box}<scene-light type="spot" position="1 3 1" color="gold"></scene-light>`,
    sprite: `<scene-sprite src="${assets}/cow-hide.png" size="2 1"></scene-sprite>`,
    label: `${box}<scene-label position="0 1 0">Label</scene-label>`,
    line: `<shape-mesh id="line-end" position="1 1 0" scale="0.2"></shape-mesh>
      <scene-line from="-1 0 0" to="#line-end" color="tomato" width="12" arrow="end" dashed></scene-line>`,
    instances: `<mesh-instances positions="-0.6 0 0; 0.6 0 0" colors="1 1 1; 1 0.5 0.5">${box}</mesh-instances>`,
    text: '<scene-text color="gold" max-width="3">Some text</scene-text>',
    grid: '<grid-view cells="3 3"><grid-cell cell="1 1" color="teal" text="A"></grid-cell></grid-view>',
    obj: `<obj-mesh src="${assets}/cow.obj"><scene-node name="Head" color="red"></scene-node></obj-mesh>`,
    gltf: `<gltf-scene src="${assets}/card-table.glb" fit="3"><scene-hook match="Card*">
      <template><scene-node color="orange"></scene-node></template></scene-hook></gltf-scene>`,
    clips: `<gltf-scene src="${assets}/cactus.glb" fit="2"><animation-clip name="Bow" weight="0.5" speed="-1" paused></animation-clip></gltf-scene>`,
    materials: `<gltf-scene src="${assets}/cactus.glb" fit="2"><mesh-material color="tomato" roughness="0.2"></mesh-material></gltf-scene>
      <shape-mesh position="1 0 0"><mesh-material texture="${assets}/cow-hide.png" texture-repeat="2"></mesh-material></shape-mesh>`,
    motion: `<shape-mesh color="var(--none, tomato)" transition="all 1s" movable aria-label="Box">
      <scene-animation attribute="rotation" to="0 90 0"></scene-animation></shape-mesh>`,
    particles: `<particle-effect seed="1" burst="200" shape="sphere" speed="0.5" size="0.2" color="lime">
      <particle-force type="radial" strength="1"></particle-force>
      <particle-collider shape="plane" position="0 -1 0"></particle-collider></particle-effect>`,
    script: `<shape-mesh scale="0"><entity-script><script type="text/lua">
      function on_start() entity:set('scale', 1) end</script></entity-script></shape-mesh>`,
    staging: `<scene-group><shape-mesh color="tomato" outline="blue"></shape-mesh><ground-shadow></ground-shadow></scene-group>
      <scene-fog far="9"></scene-fog><post-effect type="vignette"></post-effect>`,
    'map camera': `${box}<map-camera near-offset="3 2 0" far-offset="4 3 0"></map-camera>`,
    'scene camera': `${box}<scene-camera position="2 2 3" look-at="0 0 0"></scene-camera>`,
    'ortho camera': `${box}<ortho-camera zoom="40"></ortho-camera>`,
  };
}

/** Needs WebGPU. */
export const COMPUTE = `<compute-worker id="worker">
    <compute-buffer name="before" kind="storage" initial="-1 0 0 1  1 0 0 1"></compute-buffer>
    <compute-buffer name="after" kind="staging" initial="-1 0 0 1  1 0 0 1"></compute-buffer>
    <compute-pass count="2"><script type="text/wgsl">${STEP_WGSL}</script></compute-pass>
    <compute-swap buffers="before after"></compute-swap>
  </compute-worker>
  <compute-instances worker="worker" buffer="before"><shape-mesh color="gold" scale="0.6"></shape-mesh></compute-instances>`;
