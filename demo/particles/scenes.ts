export interface DemoScene {
  /** The height that the camera looks at, its distance and its pitch. */
  readonly shot: [height: number, distance: number, pitch: number];
  readonly markup: string;
}

const COW = '<obj-mesh src="assets/cow.obj"></obj-mesh>';

export const SCENES: Record<string, DemoScene> = {
  Rockets: {
    shot: [3.4, 11, 8],
    markup: `${COW}
<particle-effect src="assets/particles/rockets.json" position="0 0 -3" prewarm="2"></particle-effect>`,
  },
  Campfire: {
    shot: [1.3, 5.5, 12],
    markup: `<obj-mesh src="assets/cow.obj" position="-2.2 0 -0.6"></obj-mesh>
<scene-light type="point" position="0 0.9 0" color="#ff8a3c" intensity="3"></scene-light>
<particle-effect preset="smoke" position="0 1.1 0" rate="14" tint="#30343f..#555b69" prewarm></particle-effect>
<particle-effect preset="fire" position="0 0.15 0" prewarm></particle-effect>`,
  },
  Sparks: {
    shot: [1.4, 6.5, 15],
    markup: `<particle-effect preset="sparks" position="0 3 0" rate="400" velocity="0 0.5 0" speed="0..0.8"
                 lifetime="1.5..2.5" prewarm>
  <particle-collider shape="sphere" position="0 -2 0" scale="1.4">
    <shape-mesh shape="sphere" color="#39435c" metalness="0.8" roughness="0.3"></shape-mesh>
  </particle-collider>
  <particle-collider position="0 -3 0" bounce="0.4" friction="0.2"></particle-collider>
</particle-effect>`,
  },
  Rain: {
    shot: [1, 5.5, 22],
    markup: `${COW}
<particle-effect preset="rain" position="0 4 0" extent="8 1 8" lifetime="0.8">
  <particle-collider shape="depth" kill="inside"></particle-collider>
  <particle-effect trigger="collision" burst="4" speed="0.5" velocity="0 1 0" acceleration="0 -8 0"
                   lifetime="0.25" size="0.025" color="#cfe3ff, transparent"></particle-effect>
</particle-effect>`,
  },
  Snow: {
    shot: [1.4, 6, 10],
    markup: `${COW}
<particle-effect preset="snow" position="0 4 0"  rate="450">
  <particle-collider position="0 -3.97 0" bounce="0" friction="1"></particle-collider>
</particle-effect>`,
  },
  Portal: {
    shot: [1.3, 5.5, 10],
    markup: `<obj-mesh id="ghost" src="assets/cow.obj" hidden></obj-mesh>
<particle-effect shape="mesh" source="ghost" position="0 0.6 -0.6" rate="9000" speed="0.03"
                 lifetime="1.5" size="0.03, 0" tint="#ffd27a..#ff6ad5" intensity="2" sprite="glow"
                 blend="add" prewarm></particle-effect>
<particle-effect preset="portal" position="0 1.6 -0.6" scale="1.5" prewarm></particle-effect>`,
  },
  Dust: {
    shot: [0.6, 7, 22],
    markup: `${COW}
<particle-effect preset="dust-ring" position="0 0.15 0" scale="1.5" soft></particle-effect>`,
  },
  Galaxy: {
    shot: [2.2, 7.5, 28],
    markup: `<particle-effect position="0 2.4 0" rotation="12 0 8" burst="40000" period="9" lifetime="12" shape="box"
                 extent="5.5 0.05 0.7" jitter="0..0.4" tangent-speed="1" tint="#5a8cff..#ffb070, #ff7ad9..#7ae0ff"
                 color="transparent, #fff4 15% 70%, transparent" size="0.02..0.05" intensity="1.5"
                 sprite="glow" blend="add" prewarm="3">
  <particle-force strength="1" exponent="1" min-radius="0.05"></particle-force>
</particle-effect>`,
  },
};
