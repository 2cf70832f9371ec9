import { Writable } from 'node:stream';
import { run } from '../program.ts';

/** Runs the command, and gives its exit code and what it printed. */
export async function call(
  ...args: string[]
): Promise<{ code: number; stdout: string; stderr: string }> {
  const printed = { stdout: '', stderr: '' };
  const sink = (name: keyof typeof printed): Writable =>
    new Writable({
      write(chunk, _encoding, done): void {
        printed[name] += chunk;
        done();
      },
    });
  return { code: await run(args, { stdout: sink('stdout'), stderr: sink('stderr') }), ...printed };
}
