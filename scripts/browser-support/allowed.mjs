const THREE = 'node_modules/three/src';
const VIDEO_FRAME = ['api.VideoFrame', 'api.VideoFrame.displayWidth', 'api.VideoFrame.displayHeight'];

/** @type {import('./report.mjs').Allowance[]} Uses that do no harm in a browser that lacks the feature. */
export const ALLOWED = [
  {
    files: ['src/core/custom-states.ts'],
    features: ['api.ElementInternals.states'],
    reason: 'Attributes take the place of custom states.',
  },
  {
    files: ['src/basics/scene-label.ts'],
    features: ['css.properties.print-color-adjust.exact'],
    reason: "The prefixed property beside it takes this value too, which MDN's data does not record.",
  },
  {
    files: ['src/text/layout.ts'],
    features: ['api.TextMetrics.fontBoundingBoxAscent', 'api.TextMetrics.fontBoundingBoxDescent'],
    reason: 'The measures of a typical font take their place.',
  },
  {
    files: ['src/text/wrap.ts'],
    features: [
      'javascript.builtins.Intl.Segmenter',
      'javascript.builtins.Intl.Segmenter.Segmenter',
      'javascript.builtins.Intl.Segmenter.segment',
    ],
    reason: 'Without it, a regular expression splits the text into characters.',
  },
  {
    files: ['src/cameras/input/drags.ts', 'src/core/input/pointer-mover.ts'],
    features: ['api.HTMLElement.focus.options_focusVisible_parameter'],
    reason: 'The option is ignored, so at worst a swipe shows the focus ring.',
  },
  {
    files: ['src/view/picking/pointer-relay.ts'],
    features: ['api.Element.touchmove_event'],
    reason: 'Only Safari on a Mac lacks it, and has no touch screen.',
  },
  {
    files: ['src/core/assets/live/video-frames.ts'],
    features: [
      'api.HTMLVideoElement.requestVideoFrameCallback',
      'api.HTMLVideoElement.cancelVideoFrameCallback',
    ],
    reason: 'Without them a playing video is looked at in each animation frame.',
  },
  {
    files: ['src/render/gpu/shrink-image.ts'],
    features: ['api.OffscreenCanvasRenderingContext2D.imageSmoothingQuality'],
    reason: 'It is ignored, so the image is shrunk with the default filter.',
  },
  {
    files: ['src/view/picking/pointer-relay.ts'],
    features: ['api.Element.auxclick_event'],
    reason: 'Safari before 18.2 fires `click` for the middle button, which is heard as well.',
  },
  {
    files: ['node_modules/three/examples/jsm/libs/fflate.module.js'],
    features: ['javascript.builtins.Error.captureStackTrace'],
    reason: 'fflate checks that it exists.',
  },
  {
    files: ['src/utils/vendor/draco.js'],
    features: ['api.CSS.vb_static', 'api.Metadata'],
    reason: "These are names of the decoder's own.",
  },
  {
    files: ['node_modules/lit-html/lit-html.js', 'node_modules/@lit/reactive-element/reactive-element.js'],
    features: ['api.trustedTypes'],
    reason: 'Lit checks that it exists.',
  },
  {
    files: ['node_modules/lit-html/lit-html.js'],
    features: ['api.HTMLInputElement.capture'],
    reason: 'This is the listener option of the same name.',
  },
  {
    files: [`${THREE}/utils.js`],
    features: ['api.scheduler', 'api.Scheduler.yield'],
    reason: 'three checks that they exist.',
  },
  {
    files: [`${THREE}/loaders/FileLoader.js`, `${THREE}/loaders/ImageBitmapLoader.js`],
    features: ['api.AbortSignal.any_static'],
    reason: 'three checks that it exists.',
  },
  {
    files: [
      `${THREE}/renderers/webgl-fallback/utils/WebGLAttributeUtils.js`,
      `${THREE}/renderers/webgpu/utils/WebGPUAttributeUtils.js`,
    ],
    features: ['javascript.builtins.Float16Array'],
    reason: 'three checks that it exists.',
  },
  {
    files: [`${THREE}/textures/TextureSource.js`, `${THREE}/renderers/common/Textures.js`],
    features: VIDEO_FRAME,
    reason: 'three checks that it exists.',
  },
  {
    files: [`${THREE}/renderers/common/Textures.js`],
    features: ['api.HTMLCanvasElement.paint_event'],
    reason: 'Only for an HTMLTexture, which the kit never makes.',
  },
  {
    files: [`${THREE}/renderers/webgpu/utils/WebGPUTextureUtils.js`],
    features: ['api.HTMLCanvasElement.requestPaint'],
    reason: 'Only for an HTMLTexture, which the kit never makes.',
  },
  {
    files: [`${THREE}/textures/HTMLTexture.js`],
    features: ['api.HTMLCanvasElement.paint_event', 'api.HTMLCanvasElement.requestPaint'],
    reason: 'three checks that they exist.',
  },
  {
    files: [`${THREE}/textures/VideoTexture.js`],
    features: [
      'api.HTMLVideoElement.requestVideoFrameCallback',
      'api.HTMLVideoElement.cancelVideoFrameCallback',
    ],
    reason: 'three checks that they exist.',
  },
  {
    files: [`${THREE}/audio/AudioListener.js`],
    features: ['forwardX', 'forwardY', 'forwardZ', 'upX', 'upY', 'upZ'].map(
      (name) => `api.AudioListener.${name}`,
    ),
    reason: 'three checks for `positionX`, which comes with them.',
  },
  {
    files: [`${THREE}/renderers/webxr/WebXRController.js`],
    features: ['api.Gamepad.hand'],
    reason: 'This is the `hand` of an XR input source, which three checks for.',
  },
  {
    files: [`${THREE}/materials/nodes/Line2NodeMaterial.js`],
    features: ['api.Window.viewport'],
    reason: "This is TSL's node of the same name.",
  },
  {
    files: [`${THREE}/loaders/ImageLoader.js`],
    features: ['api.HTMLImageElement.fetchPriority'],
    reason: 'Setting this hint does nothing where it is unknown.',
  },
];
