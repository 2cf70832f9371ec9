/* `import { compilePine } from 'sash-studio/pine'`. */
export { compilePine, type PineOptions } from './compile.ts';
export { PineError } from './pine-error.ts';
