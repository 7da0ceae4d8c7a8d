// The kit's own three.js, for code that adds objects to a view. Those of another copy may not draw.
export * from 'three/webgpu';
