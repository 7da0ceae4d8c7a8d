// The shading language of the kit's own three.js. Nodes of another copy do not work in its shaders.
export * from 'three/tsl';
