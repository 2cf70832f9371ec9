import { checkScript } from '../languages/typescript/checks/check.ts';
import { loadScripts, placed, readScript, withTimeLimit } from './scripts.ts';
import type { Terminal } from './terminal.ts';

export interface CheckOptions {
  readonly using?: readonly string[];
  readonly timeLimit?: number;
}

/** Prints what the checks find. Errors and warnings go to standard error, and an error fails the command. */
export async function checkFile(
  path: string,
  { using = [], timeLimit }: CheckOptions,
  { stdout, stderr }: Terminal,
): Promise<void> {
  const [source, others] = await Promise.all([readScript(path), loadScripts(using, { timeLimit })]);
  const { descriptor, findings, log } = withTimeLimit(() => checkScript(source, others), {
    timeLimit,
  });
  for (const line of log) stderr.write(`${line}\n`);
  for (const { severity, message, line } of findings.filter(
    (finding) => finding.severity !== 'note',
  )) {
    stderr.write(`${placed(path, { line, message: `${severity}: ${message}` })}\n`);
  }
  if (!descriptor || findings.some(({ severity }) => severity === 'error'))
    throw new Error(`${path} fails its checks.`);
  const notes = findings.flatMap(({ severity, message }) => (severity === 'note' ? [message] : []));
  stdout.write(`${[`${path}: ${descriptor.id} passes its checks.`, ...notes].join(' ')}\n`);
}
