// Bytes as compressed text, for the module inside the page and for a program inside a link.
import type {Bytes} from './protocol';

async function transform(bytes: Bytes, stream: CompressionStream | DecompressionStream, limit: number): Promise<Bytes> {
  const reader = new Blob([bytes]).stream().pipeThrough(stream).getReader();
  const parts: Bytes[] = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > limit) throw new RangeError('too long');
    parts.push(part.value);
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

// The text is base 64 in the form that a URL may hold.
export async function pack(bytes: Bytes): Promise<string> {
  const packed = await transform(bytes, new CompressionStream('gzip'), Infinity);
  const digits = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  return digits.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

// Throws if the text is damaged, which gzip's checksum shows, or holds more than `limit` bytes.
export async function unpack(text: string, limit = Infinity): Promise<Bytes> {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  const packed = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  return transform(packed, new DecompressionStream('gzip'), limit);
}
