import { expect } from 'chai';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { Color, Euler, Vector3 } from 'three';
import { MeshInstances, ObjMesh, SceneView, ShapeMesh } from '../../src/integrations/react/index.js';

const html = (component, props) => renderToStaticMarkup(createElement(component, props));

describe('a React component on a server', () => {
  it('writes typed values as attribute text', () => {
    const props = { position: new Vector3(1, 2, 3), rotation: new Euler(Math.PI, 0, 0), scale: [1, 2, 1] };
    expect(html(ShapeMesh, { ...props, color: new Color('red'), emissiveIntensity: 2 })).to.equal(
      '<shape-mesh position="1 2 3" rotation="180 0 0" scale="1 2 1" color="#ff0000" emissive-intensity="2"></shape-mesh>',
    );
  });

  it('writes what is on, and leaves out what is off or not given', () => {
    expect(
      html(SceneView, { shadows: true, paused: false, bloom: 0, alt: null, hidden: false, className: 'a' }),
    ).to.equal('<scene-view shadows="" class="a"></scene-view>');
  });

  it('keeps a bad value, for the element to warn of', () => {
    expect(html(ShapeMesh, { opacity: 7 })).to.equal('<shape-mesh opacity="7"></shape-mesh>');
  });

  it('leaves arrays that have no text to the browser', () => {
    expect(html(MeshInstances, { positions: new Float32Array(3), scales: '2' })).to.equal(
      '<mesh-instances scales="2"></mesh-instances>',
    );
  });

  it('leaves properties and listeners to the browser', () => {
    expect(html(ObjMesh, { hook() {}, onLoad() {}, onClick() {} })).to.equal('<obj-mesh></obj-mesh>');
  });
});
