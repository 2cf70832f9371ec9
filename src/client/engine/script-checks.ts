/* A second engine, for text that is still being typed. If that hangs it, the chart carries on. */
import { messageOf } from '../../core/errors.ts';
import type { Cost, Outcome, Verdict } from '../../host/protocol.ts';
import { runnableScripts } from '../../state/scripts/library.ts';
import { sharedEngine } from './shared-engine.ts';
import { TaskClient } from './task-client.ts';

const { client, stop } = sharedEngine(TaskClient);

/** The scripts that the one with this id can call. */
function othersThan(id: string | undefined): Record<string, string> {
  return Object.fromEntries(Object.entries(runnableScripts()).filter(([other]) => other !== id));
}

export async function checkScriptApart(source: string, id: string | undefined): Promise<Verdict> {
  try {
    return await (await client()).check(source, othersThan(id));
  } catch (error) {
    return { findings: [{ severity: 'error', message: messageOf(error) }], log: [] };
  }
}

export async function measureCostsApart(
  source: string,
  id: string | undefined,
): Promise<Outcome<Cost[]>> {
  try {
    return await (await client()).costs(source, othersThan(id));
  } catch (error) {
    return { problem: { message: messageOf(error) } };
  }
}

/** Gives up on whatever is being checked or measured. */
export const stopScriptChecks: () => void = stop;
