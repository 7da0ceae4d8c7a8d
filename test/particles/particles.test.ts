// One page for all, so that the cases share their compiled shaders.
import '../../src/basics/scene-group.js';
import '../../src/basics/shape-mesh.js';
import '../../src/cameras/ortho-camera.js';
import '../../src/particles/particle-effect.js';
import '../../src/view/scene-view.js';
import './spawning.cases.js';
import './motion.cases.js';
import './lifecycle.cases.js';
import './shapes.cases.js';
import './forces.cases.js';
import './children.cases.js';
import './drawing.cases.js';
import './definitions.cases.js';
