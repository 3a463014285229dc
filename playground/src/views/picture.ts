// Turns an SVG picture into a PNG, for the programs that take no other.

// Twice the size stays sharp in print. Browsers refuse a canvas much beyond these limits.
const SCALE = 2;
const MOST_PIXELS = 16_000_000;
const LONGEST_SIDE = 16_000;

// Nothing, if it would have to shrink until it cannot be read.
export async function pngOf(svg: string): Promise<Blob | null> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const {width, height} = image;
  const scale = Math.min(SCALE, Math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / Math.max(width, height));
  if (scale < 0.5) return null;
  const canvas = Object.assign(document.createElement('canvas'), {width: width * scale, height: height * scale});
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}
