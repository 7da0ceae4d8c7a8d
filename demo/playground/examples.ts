export const EXAMPLES: Record<string, string> = {
  Fireworks: `<scene-view alt="A cow under fireworks" background="#10141f" bloom shadows>
  <orbit-camera yaw="30" pitch="14" center="0 2.2 0" distance="9"></orbit-camera>
  <grid-view cells="20 20"></grid-view>
  <obj-mesh src="assets/cow.obj" rotation="0 -160 0"></obj-mesh>
  <particle-effect preset="firework" position="0 4 0"></particle-effect>
</scene-view>
`,
  Shapes: `<scene-view alt="Shapes on a board" background="#e9edf4" shadows>
  <orbit-camera yaw="25" pitch="30" auto-rotate></orbit-camera>
  <grid-view cells="5 5" thickness="0.2">
    <grid-cell cell="2 4" color="tomato" text="A" text-color="white"></grid-cell>
  </grid-view>
  <shape-mesh position="-1 0.5 -1" color="tomato"></shape-mesh>
  <shape-mesh shape="sphere" position="1 0.5 1" color="gold"
              metalness="1" roughness="0.25"></shape-mesh>
  <shape-mesh shape="cone" position="1 0.5 -1" color="mediumseagreen"></shape-mesh>
  <shape-mesh shape="torus" position="-1 0.15 1" color="royalblue"></shape-mesh>
</scene-view>
`,
  Fountain: `<scene-view alt="A fountain of sparks" background="#10141f" bloom>
  <orbit-camera pitch="18" center="0 1.5 0" distance="9"></orbit-camera>
  <grid-view cells="12 12"></grid-view>
  <particle-effect rate="900" lifetime="2..3" velocity="-1 6 -1..1 8 1"
                   acceleration="0 -9 0" size="0.07" blend="add" intensity="3"
                   color="white, deepskyblue 30%, blueviolet 70%, transparent">
    <particle-collider shape="plane" bounce="0.4"></particle-collider>
  </particle-effect>
</scene-view>
`,
  'Hooks and Lua': `<scene-view alt="A cow that hops" background="#182033" shadows>
  <orbit-camera yaw="-35" pitch="18" center="0 1 0" distance="5"></orbit-camera>
  <grid-view cells="8 8"></grid-view>
  <obj-mesh src="assets/cow.obj">
    <scene-node name="Body" color="plum"></scene-node>
    <entity-script>
      <script type="text/lua">
        local time = 0
        function on_update(dt)
          time = time + dt
          entity:set('position', Vec3(0, math.abs(math.sin(time * 4)) * 0.5, 0))
        end
      </script>
    </entity-script>
  </obj-mesh>
</scene-view>
`,
};
