// A renderer needs a GPU, so this reads three's source. It finds a name that is gone; the browser
// tests find one whose meaning has changed.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { root } from '../../scripts/lib/run.mjs';

const INTERNALS = 'src/utils/three-internals.ts';
const COMMON = 'src/renderers/common';
const WEBGL = 'src/renderers/webgl-fallback';
const WEBGPU = 'src/renderers/webgpu';
const GLTF = 'examples/jsm/loaders/GLTFLoader.js';

/** By file of three: the members that it must define, and those of ours or its own that it must use. */
const RELIED_ON: Record<string, { defines?: string[]; uses?: string[] }> = {
  [`${COMMON}/Renderer.js`]: {
    defines: [
      '_animation',
      '_bindings',
      '_currentSourceMaterial',
      '_isDeviceLost',
      '_nodes',
      '_renderLists',
      '_textures',
    ],
    uses: ['needsRefresh'],
  },
  [`${COMMON}/Animation.js`]: { defines: ['start', 'stop'] },
  [`${COMMON}/Backend.js`]: { defines: ['get'] },
  [`${COMMON}/Bindings.js`]: { defines: ['deleteForRender', 'initialized'], uses: ['updateTexture'] },
  [`${COMMON}/DataMap.js`]: { defines: ['get'] },
  [`${COMMON}/Info.js`]: { defines: ['frame'] },
  [`${COMMON}/Lighting.js`]: { defines: ['getNode'] },
  [`${COMMON}/Pipelines.js`]: { uses: ['createRenderPipeline'] },
  [`${COMMON}/RenderContext.js`]: { defines: ['textures'] },
  [`${COMMON}/RenderList.js`]: { defines: ['clear'] },
  [`${COMMON}/RenderLists.js`]: { defines: ['_activeLists'] },
  [`${COMMON}/RenderObject.js`]: { defines: ['geometry', 'getNodeBuilderState', 'initialCacheKey'] },
  [`${COMMON}/RenderObjects.js`]: { uses: ['deleteForRender'] },
  [`${COMMON}/Binding.js`]: { defines: ['visibility'] },
  [`${COMMON}/BindGroup.js`]: { defines: ['bindings'] },
  [`${COMMON}/SampledTexture.js`]: { defines: ['isSampledTexture'] },
  [`${COMMON}/Textures.js`]: {
    defines: ['initialized', 'updateTexture', 'version'],
    uses: ['destroyTexture'],
  },
  [`${COMMON}/nodes/NodeBuilderState.js`]: { defines: ['bindings'] },
  [`${COMMON}/nodes/NodeManager.js`]: {
    defines: ['_reportBuildError', 'getForRenderCacheKey', 'needsRefresh', 'nodeFrame', 'scene'],
    uses: ['_reportBuildError', 'getForRenderCacheKey'],
  },
  [`${WEBGL}/WebGLBackend.js`]: { defines: ['destroyTexture', 'textureUtils'] },
  [`${WEBGL}/utils/WebGLTextureUtils.js`]: { defines: ['deallocateRenderBuffers'] },
  [`${WEBGPU}/WebGPUBackend.js`]: {
    defines: ['_getRenderPassDescriptor', 'createRenderPipeline', 'destroyTexture', 'device', 'textureUtils'],
    uses: ['_getRenderPassDescriptor'],
  },
  [`${WEBGPU}/utils/WebGPUAttributeUtils.js`]: { defines: ['buffer'] },
  [`${WEBGPU}/utils/WebGPUPipelineUtils.js`]: { uses: ['popErrorScope', 'pushErrorScope'] },
  'src/animation/KeyframeTrack.js': { defines: ['createInterpolant'] },
  'src/core/EventDispatcher.js': { defines: ['_listeners'] },
  'src/nodes/core/NodeFrame.js': { defines: ['frameId', 'update'] },
  'src/nodes/lighting/EnvironmentNode.js': { defines: ['getTextureLevel', 'getUV'] },
  'src/nodes/lighting/LightingContextNode.js': {
    defines: ['backdrop', 'iblIrradiance', 'irradiance', 'lightingModel', 'radiance'],
  },
  'src/nodes/lighting/LightsNode.js': { uses: ['lightingModel', 'start'] },
  'src/nodes/lighting/ShadowBaseNode.js': { defines: ['isShadowPassMaterial'] },
  'src/nodes/lighting/ShadowNode.js': { uses: ['filterNode'] },
  'src/nodes/functions/PhysicalLightingModel.js': {
    defines: ['backdrop', 'clearcoatRadiance', 'indirect', 'start'],
  },
  'src/materials/nodes/NodeMaterial.js': { uses: ['getAO', 'getOutput'] },
  [GLTF]: {
    defines: [
      'assignFinalMaterial',
      'assignTexture',
      'getDependency',
      'json',
      'loadAccessor',
      'loadBuffer',
      'loadGeometries',
      'loadImageSource',
      'options',
    ],
    uses: [
      'decodeDracoFile',
      'ktx2Loader',
      'loadAccessor',
      'loadBuffer',
      'loadGeometries',
      'loadImageSource',
      'preload',
    ],
  },
};

const PATTERNS = {
  defines: (name: string) => new RegExp(`\\.${name} = |^\\s*(async )?${name}(\\(.*\\{$|: )`, 'm'),
  uses: (name: string) => new RegExp(`\\.${name}\\b(?! = )`),
};

function codeOf(path: string): string {
  return readFileSync(join(root, path), 'utf8').replace(/\r|\/\*\*[^]*?\*\/|^\s*\/\/.*/gm, '');
}

describe("three's private API", () => {
  for (const [file, needs] of Object.entries(RELIED_ON)) {
    it(`is still in ${file}`, () => {
      const path = `node_modules/three/${file}`;
      const advice = `${INTERNALS} relies on it: see docs/upgrading-three.md.`;
      if (!existsSync(join(root, path))) expect.fail(`three no longer has ${file}. ${advice}`);
      const code = codeOf(path);
      const gone = (['defines', 'uses'] as const).flatMap((verb) =>
        (needs[verb] ?? [])
          .filter((name) => !PATTERNS[verb](name).test(code))
          .map((name) => `${verb} ${name}`),
      );
      if (gone.length > 0) expect.fail(`three's ${file} no longer ${gone.join(' or ')}. ${advice}`);
    });
  }

  it(`is listed here for each underscored member in ${INTERNALS}`, () => {
    const listed = Object.values(RELIED_ON).flatMap(({ defines = [] }) => defines);
    const named = new Set(codeOf(INTERNALS).match(/(?<=\.)_\w+|\b_\w+(?=: \w+[, ].*\} = )/g));
    expect([...named].filter((name) => !listed.includes(name))).to.eql([]);
  });

  it('is not used in any other file', () => {
    // The underscored members of Draco and Lua are not three's.
    const privateUse =
      /(?<!draco|api)(?<=[\w)\]?])\._[a-z]\w*|\bparser\.(?!json\b)\w+|\brenderer\.backend\b/g;
    const found = readdirSync(join(root, 'src'), { recursive: true, encoding: 'utf8' })
      .map((file) => `src/${file.replaceAll('\\', '/')}`)
      .filter((path) => path.endsWith('.ts') && path !== INTERNALS)
      .flatMap((path) => (codeOf(path).match(privateUse) ?? []).map((use) => `${path}: ${use}`));
    expect(found, `uses that belong in ${INTERNALS}`).to.eql([]);
  });
});
