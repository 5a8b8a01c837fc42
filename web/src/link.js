// A scene's text in the page's address, after the #, which a browser sends to no server.

const PREFIX = '#scene=';
const MOST_BYTES = 8 << 20;

export function bytesFromBase64(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) {
    bytes[i] = letters.charCodeAt(i);
  }
  return bytes;
}

export async function hashFromText(text) {
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

// Null if the address holds no scene. Throws if it is damaged, or unpacks to far too much.
export async function textFromHash(hash) {
  if (!hash.startsWith(PREFIX)) {
    return null;
  }
  const bytes = bytesFromBase64(hash.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/'));
  let length = 0;
  const limit = new TransformStream({transform(chunk, output) {
    length += chunk.length;
    if (length > MOST_BYTES) {
      throw new RangeError('too long');
    }
    output.enqueue(chunk);
  }});
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  return new Response(unpacked.pipeThrough(limit)).text();
}
