import { Color, SRGBColorSpace, type Vector4 } from 'three/webgpu';

/** Red, green and blue in sRGB, and alpha, each from 0 to 1. */
export type Rgba = readonly [r: number, g: number, b: number, a: number];

const HEX = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/;
const RESOLVED = /^(rgba?\(|color\(srgb )([^)]*)\)$/;
const CACHE_LIMIT = 4096;

const known = new Map<string, Rgba | undefined>();
let context: OffscreenCanvasRenderingContext2D | null | undefined;

function fromHex(hex: string): Rgba {
  const digits = hex.length <= 5 ? hex.slice(1).replace(/./g, '$&$&') : hex.slice(1);
  const channel = (i: number): number => parseInt(digits.slice(i * 2, i * 2 + 2) || 'ff', 16) / 255;
  return [channel(0), channel(1), channel(2), channel(3)];
}

/** The browser's normal spelling of a colour, or undefined when it is none. */
function normalize(css: string): string | undefined {
  if (typeof OffscreenCanvas === 'undefined') return undefined;
  context ??= new OffscreenCanvas(1, 1).getContext('2d');
  if (!context) return undefined;
  // A canvas ignores a bad colour, which leaves this gradient in place.
  context.fillStyle = context.createLinearGradient(0, 0, 0, 0);
  context.fillStyle = css;
  return typeof context.fillStyle === 'string' ? context.fillStyle : undefined;
}

function fromNormalized(css: string | undefined): Rgba | undefined {
  if (css?.startsWith('#')) return fromHex(css);
  const match = RESOLVED.exec(css ?? '');
  if (!match) return undefined;
  const full = match[1].startsWith('rgb') ? 255 : 1;
  const [r, g, b, a = 1] = match[2].split(/[\s,/]+/).map((part) => Number(part) || 0);
  const clamp = (channel: number): number => Math.min(1, Math.max(0, channel / full));
  return [clamp(r), clamp(g), clamp(b), a];
}

function resolve(css: string): Rgba | undefined {
  if (HEX.test(css)) return fromHex(css);
  if (css === 'transparent') return [0, 0, 0, 0];
  if (Object.hasOwn(Color.NAMES, css)) return fromHex(hexOf(Color.NAMES[css as 'red']));
  // A canvas has no element to take the current colour from, and would answer black.
  const normal = css.includes('currentcolor') ? undefined : normalize(css);
  if (!normal) return undefined;
  return fromNormalized(normal) ?? fromNormalized(normalize(`color-mix(in srgb, ${normal}, ${normal})`));
}

export function hexOf(value: number): string {
  return `#${value.toString(16).padStart(6, '0')}`;
}

/** The channels of any CSS colour, or undefined when the text is not one. */
export function parseColor(css: string): Rgba | undefined {
  if (!known.has(css)) {
    if (known.size >= CACHE_LIMIT) known.clear();
    known.set(css, resolve(css.trim().toLowerCase()));
  }
  return known.get(css);
}

/** A CSS colour as a three.js colour, which is linear and has no alpha. */
export function toColor(css: string, target = new Color()): Color {
  const [r, g, b] = parseColor(css) ?? [1, 1, 1];
  return target.setRGB(r, g, b, SRGBColorSpace);
}

/** A colour as shaders blend it: linear, with premultiplied alpha. */
export function toLinear([red, green, blue, alpha]: Rgba, target: Vector4): Vector4 {
  const { r, g, b } = new Color().setRGB(red, green, blue, SRGBColorSpace);
  return target.set(r * alpha, g * alpha, b * alpha, alpha);
}

export function alphaOf(css: string): number {
  return parseColor(css)?.[3] ?? 1;
}
