// In the standalone bundle this stands in for three's StandardNodeLibrary, which holds the shaders of
// every material and light. Here those come with their classes: see ../three-shaders.mjs.
import {
  ACESFilmicToneMapping,
  AgXToneMapping,
  CineonToneMapping,
  LinearToneMapping,
  NeutralToneMapping,
  ReinhardToneMapping,
} from 'three/src/constants.js';
import * as curves from 'three/src/nodes/display/ToneMappingFunctions.js';
import NodeLibrary from 'three/src/renderers/common/nodes/NodeLibrary.js';

const nodeMaterials = new Map();

export function withNodeMaterial(Material, type, NodeMaterial) {
  nodeMaterials.set(type, NodeMaterial);
  return Material;
}

export function withLightNode(Light, LightNode) {
  Light.registerNode(LightNode);
  return Light;
}

export default class GrowingNodeLibrary extends NodeLibrary {
  constructor() {
    super();
    this.addToneMapping(curves.linearToneMapping, LinearToneMapping);
    this.addToneMapping(curves.reinhardToneMapping, ReinhardToneMapping);
    this.addToneMapping(curves.cineonToneMapping, CineonToneMapping);
    this.addToneMapping(curves.acesFilmicToneMapping, ACESFilmicToneMapping);
    this.addToneMapping(curves.agxToneMapping, AgXToneMapping);
    this.addToneMapping(curves.neutralToneMapping, NeutralToneMapping);
  }

  getMaterialNodeClass(type) {
    return super.getMaterialNodeClass(type) ?? nodeMaterials.get(type) ?? null;
  }
}
