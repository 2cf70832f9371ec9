/* A workspace in the fragment of an address, which a browser sends to no server. */
import { checkBundleSize } from './bundle.ts';

/** The 1 is the version of this form: deflated JSON in base64url. */
const LINK_START = '#w1=';
/** In base64 this comes near the 2 MB past which Chromium opens no address. */
const MAX_PACKED_BYTES = 1_500_000;

export async function fragmentOf(json: string): Promise<string> {
  const packed = new Blob([JSON.stringify(JSON.parse(json))])
    .stream()
    .pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  if (bytes.length > MAX_PACKED_BYTES)
    throw new RangeError('This workspace is too large for a link. Export it as a file.');
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return LINK_START + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export async function jsonIn(fragment: string): Promise<string> {
  if (!fragment.startsWith(LINK_START)) throw new Error('A newer release made this link.');
  let text = '';
  try {
    const base64 = fragment.slice(LINK_START.length).replaceAll('-', '+').replaceAll('_', '/');
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const reader = new Blob([bytes])
      .stream()
      .pipeThrough(new DecompressionStream('deflate'))
      .pipeThrough(new TextDecoderStream())
      .getReader();
    for (let piece; !(piece = await reader.read()).done;)
      checkBundleSize((text += piece.value).length);
    return text;
  } catch (cause) {
    if (cause instanceof RangeError) throw cause;
    throw new Error('The link is damaged or cut short. Ask for the workspace as a file.', {
      cause,
    });
  }
}
