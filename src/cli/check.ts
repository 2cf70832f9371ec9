import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '../core/errors.ts';
import { checkScript, type Verdict } from '../languages/typescript/checks/check.ts';
import {
  isPineFile,
  loadPineScript,
  loadScripts,
  placed,
  readScript,
  withTimeLimit,
} from './scripts.ts';
import type { Terminal } from './terminal.ts';

export interface CheckOptions {
  readonly using?: readonly string[];
  readonly timeLimit?: number;
}

/**
 * Prints a line for each script, and what the checks find in it to standard error. A folder stands
 * for all the scripts within it. An error in any fails the command.
 */
export async function checkFiles(
  paths: readonly string[],
  options: CheckOptions,
  terminal: Terminal,
): Promise<void> {
  const files = (await Promise.all(paths.map(scriptsAt))).flat();
  const isAlone = files.length === 1 && files[0] === paths[0];
  let failed = 0;
  for (const path of files) {
    const verdict = await verdictOf(path, options).catch((error: unknown): Verdict => {
      if (isAlone) throw error;
      return { findings: [{ severity: 'error', message: messageOf(error) }], log: [] };
    });
    if (report(path, verdict, terminal)) continue;
    if (isAlone) throw new Error(`${path} fails its checks.`);
    terminal.stdout.write(`${path}: fails its checks.\n`);
    failed++;
  }
  if (failed > 0) throw new Error(`Of ${files.length} scripts, ${failed} failed.`);
}

async function scriptsAt(path: string): Promise<string[]> {
  // What is wrong with a path is said when it is read.
  if (!(await stat(path).catch(() => undefined))?.isDirectory()) return [path];
  const names = (await readdir(path, { recursive: true })).filter(
    (name) => /(?<!\.d|\.test)\.(pine|ts)$/i.test(name) && !name.includes('node_modules'),
  );
  if (names.length === 0) throw new Error(`There are no .pine or .ts files in ${path}.`);
  return names.toSorted().map((name) => join(path, name));
}

async function verdictOf(path: string, { using = [], timeLimit }: CheckOptions): Promise<Verdict> {
  if (isPineFile(path)) {
    const script = await loadPineScript(path, using);
    return withTimeLimit(() => script.check(), { timeLimit });
  }
  const [source, others] = await Promise.all([readScript(path), loadScripts(using, { timeLimit })]);
  return withTimeLimit(() => checkScript(source, others), { timeLimit });
}

/** Returns whether it passed. */
function report(
  path: string,
  { descriptor, findings, log }: Verdict,
  { stdout, stderr }: Terminal,
): boolean {
  for (const line of log) stderr.write(`${line}\n`);
  for (const { severity, message, ...place } of findings) {
    if (severity !== 'note')
      stderr.write(`${placed(path, { ...place, message: `${severity}: ${message}` })}\n`);
  }
  if (!descriptor || findings.some(({ severity }) => severity === 'error')) return false;
  const notes = findings.flatMap(({ severity, message }) => (severity === 'note' ? [message] : []));
  stdout.write(`${[`${path}: ${descriptor.id} passes its checks.`, ...notes].join(' ')}\n`);
  return true;
}
