import { GridView, ObjMesh, OrbitCamera, ParticleEffect, SceneNode, SceneView } from 'diorama-elements/react';
import { useRef, useState } from 'react';
import { FIRST_HERD, newcomer, placeInRow, STRAY } from '../herd.js';

export function App() {
  const [herd, setHerd] = useState(FIRST_HERD);
  const [chosen, setChosen] = useState<string>();
  const [color, setColor] = useState('#ffb000');
  const [shadows, setShadows] = useState(true);
  const [loads, setLoads] = useState(0);
  const [parts, setParts] = useState(0);
  const [yaw, setYaw] = useState(-50);
  const [failure, setFailure] = useState('');
  const camera = useRef<OrbitCamera>(null);
  const sparks = useRef<ParticleEffect>(null);
  const next = newcomer(herd);

  return (
    <main>
      <header>
        <h1>A herd in React</h1>
        <p>Click a cow. Turn the view, then change the herd: the camera stays and nothing reloads.</p>
      </header>

      <SceneView alt="Cows in a row on a meadow" background="#182338" shadows={shadows}>
        <OrbitCamera
          ref={camera}
          center={[0, 0.6, 0]}
          distance={8}
          yaw={-50}
          pitch={20}
          onChange={(event) => setYaw(Math.round(event.currentTarget.yaw))}
        />
        <GridView cells={[6, 12]} color="#4c7a45" />
        {herd.map(({ name, src }, index) => (
          <ObjMesh
            key={name}
            id={name}
            src={src}
            position={[0, 0, placeInRow(index, herd.length)]}
            hook={() => setParts((count) => count + 1)}
            onLoad={() => setLoads((count) => count + 1)}
            onError={(event) => {
              setFailure(event.message);
              setHerd((cows) => cows.filter((cow) => cow.name !== name));
            }}
            onClick={(event) => {
              setChosen(name === chosen ? undefined : name);
              sparks.current?.emit(120, { position: event.point });
            }}
          >
            <SceneNode name="Body" color={name === chosen ? color : undefined} />
          </ObjMesh>
        ))}
        <ParticleEffect
          ref={sparks}
          effect={{ version: 1, color: `${color}, transparent` }}
          shape="sphere"
          radius={0.1}
          speed="1..3"
          lifetime={1.2}
          acceleration={[0, -2, 0]}
        />
      </SceneView>

      <div className="controls">
        <button disabled={!next} onClick={() => next && setHerd([...herd, next])}>
          Add a cow
        </button>
        <button onClick={() => setHerd(herd.toReversed())}>Reverse</button>
        <button disabled={herd.includes(STRAY)} onClick={() => setHerd([...herd, STRAY])}>
          Add a missing file
        </button>
        <button onClick={() => camera.current?.reset()}>Reset the view</button>
        <label>
          Colour <input type="color" value={color} onChange={(event) => setColor(event.target.value)} />
        </label>
        <label>
          <input type="checkbox" checked={shadows} onChange={() => setShadows(!shadows)} /> Shadows
        </label>
      </div>
      <p className="note">
        Chosen: <output name="chosen">{chosen ?? 'none'}</output>. Loads:{' '}
        <output name="loads">{loads}</output>. Parts hooked: <output name="parts">{parts}</output>. Yaw:{' '}
        <output name="yaw">{yaw}</output>°. <output name="failure">{failure}</output>
      </p>
    </main>
  );
}
