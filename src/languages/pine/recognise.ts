/* What can be told of a text at a glance, without loading the compiler. */

const VERSION = /^[^\S\n]*\/\/[^\S\n]*@version[^\S\n]*=[^\S\n]*\d/m;
const HEADER = /^[^\S\n]*(?:study|indicator|strategy|library)[^\S\n]*\((?!\s*\{)/m;
const LIBRARY = /^library[^\S\n]*\((?:\s*(?:title\s*=\s*)?|[^)]*\btitle\s*=\s*)["']([^"'\n]+)["']/m;

export function isPine(text: string): boolean {
  return !/^\s*export default\b/m.test(text) && (VERSION.test(text) || HEADER.test(text));
}

/** The title in its call of `library`, if it has one. */
export function libraryNameOf(text: string): string | undefined {
  return LIBRARY.exec(text)?.[1];
}
