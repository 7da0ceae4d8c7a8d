/** A Radiance image whose upper half is one colour and lower half another. Channels are from 0 to 1. */
export function hdr(sky, ground) {
  const [width, height] = [64, 32];
  const pixel = (color) => [...color.map((channel) => Math.round(channel * 128)), 129];
  const half = (color) => Array((width * height) / 2).fill(pixel(color));
  const header = `#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`;
  return new Blob([header, Uint8Array.from([...half(sky), ...half(ground)].flat())]);
}
