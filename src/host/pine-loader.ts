/* The Pine compiler is a file of its own, which an engine has only once the page has handed it in. */
import type * as Pine from '../languages/pine/script.ts';

let pine: typeof Pine | undefined;

/** The sandbox can fetch nothing, so `code` is that file's text. Running it makes the import succeed. */
export async function loadPine(code: string): Promise<void> {
  // oxlint-disable-next-line no-eval -- it is the app's own code
  (0, eval)(code);
  pine = await import('../languages/pine/script.ts');
}

export function pineScript(source: string, libraries: readonly string[]): Pine.PineScript {
  if (!pine) throw new Error('The Pine compiler has not been loaded.');
  return new pine.PineScript(source, libraries);
}
