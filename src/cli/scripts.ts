import { readFile } from 'node:fs/promises';
import { runInNewContext } from 'node:vm';
import { decodeText } from '../data/files/formats/encoding.ts';
import type { Definition } from '../core/engine/definition/indicator.ts';
import { checkScriptSize } from '../core/engine/limits.ts';
import { type Problem, Script, type UserScript } from '../languages/typescript/compile.ts';
import type { PineScript } from '../languages/pine/script.ts';
import { libraryNameOf } from '../languages/pine/recognise.ts';
import { fromFile } from './files.ts';

const PATIENCE_MILLISECONDS = 5000;
/** A long history gets longer, at a rate that only a script which is stuck falls behind. */
const MILLISECONDS_A_BAR = 0.02;
/** Published Pine can be slow, and its loops have a limit of their own. */
const PINE_MILLISECONDS_A_BAR = 5;

const MAX_TIMEOUT = 2 ** 31 - 1;

export interface TimeLimit {
  /** In seconds, from `--time-limit`. Without it the limit follows the number of bars. */
  readonly timeLimit?: number;
  readonly bars?: number;
  readonly isPine?: boolean;
}

export function readScript(path: string): Promise<string> {
  return fromFile(path, async (bytes) => {
    checkScriptSize(bytes);
    return decodeText(await readFile(path));
  });
}

export const isPineFile = (path: string): boolean => /\.pine$/i.test(path);

/** It can import the libraries among `using`. The compiler is loaded only now. */
export async function loadPineScript(path: string, using: readonly string[]): Promise<PineScript> {
  const [pine, source, ...others] = await Promise.all([
    import('../languages/pine/script.ts'),
    readScript(path),
    ...using.filter(isPineFile).map(readScript),
  ]);
  return new pine.PineScript(source, others.filter(libraryNameOf));
}

export async function loadScript(path: string, using: readonly string[]): Promise<UserScript> {
  return isPineFile(path) ? loadPineScript(path, using) : new Script(await readScript(path));
}

/** Runs work that may hold an endless loop. This is a time limit, and no sandbox. */
export function withTimeLimit<Result>(
  work: () => Result,
  { bars = 0, timeLimit, isPine }: TimeLimit = {},
): Result {
  const usual =
    PATIENCE_MILLISECONDS + bars * (isPine ? PINE_MILLISECONDS_A_BAR : MILLISECONDS_A_BAR);
  const timeout = Math.min(
    MAX_TIMEOUT,
    Math.ceil(timeLimit === undefined ? usual : 1000 * timeLimit),
  );
  try {
    return runInNewContext('work()', { work }, { timeout, displayErrors: false }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT')
      throw error;
    throw new Error(
      `The script was stopped after ${timeLimit ?? Math.round(timeout / 1000)} s. Look for an endless loop, or raise --time-limit.`,
      { cause: error },
    );
  }
}

/** As compilers write it: "file:line:column: message". */
export function placed(path: string, { line, column, message }: Problem): string {
  return `${[path, line, column].filter(Boolean).join(':')}: ${message}`;
}

/** Runs work on a script, and names the file and the line in whatever it throws. */
export function inScript<Result>(
  path: string,
  script: UserScript,
  work: () => Result,
  limit?: TimeLimit,
): Result {
  try {
    return withTimeLimit(work, { ...limit, isPine: isPineFile(path) });
  } catch (error) {
    throw new Error(placed(path, script.problemOf(error)), { cause: error });
  }
}

/** The scripts of `--using`, but for Pine's libraries. */
export async function loadScripts(
  paths: readonly string[],
  limit?: TimeLimit,
): Promise<Definition[]> {
  const loaded = new Map<string, { path: string; definition: Definition }>();
  for (const path of paths) {
    if (isPineFile(path) && libraryNameOf(await readScript(path))) continue;
    const script = await loadScript(path, paths);
    const definition = inScript(path, script, () => script.compile(), limit);
    const rival = loaded.get(definition.id);
    if (rival)
      throw new Error(
        `${rival.path} and ${path} both have the id ${definition.id}. Rename one of them.`,
      );
    loaded.set(definition.id, { path, definition });
  }
  return [...loaded.values()].map(({ definition }) => definition);
}
