/* Keeps the engine in step with the workspace. */
import { isSame } from '../../data/data-source.ts';
import { byId } from '../../core/engine/definition/descriptor.ts';
import { messageOf } from '../../core/errors.ts';
import type { Slice, Span, Trial, ValueRows } from '../../host/protocol.ts';
import { runTask } from '../../state/tasks.ts';
import { libraryLoaded, useLibrary } from '../../state/scripts/library.ts';
import { useWorkspace } from '../../state/workspace/store.ts';
import { useWarehouses } from '../../state/warehouses.ts';
import { forgiveStop } from './blame.ts';
import { type EngineClient, EngineStopped } from '../engine/engine-client.ts';
import { fetchHigherHistory } from './higher-history.ts';
import { useImported } from '../sources/imported.ts';
import { inTurn, type Link, linked, whenRestarted } from './link.ts';
import { abandonLoading, isLoaded, load } from './loading.ts';
import { withSymbols } from './other-symbols.ts';
import { currentPlan, explainStopped } from './plan.ts';
import { usePreview } from './preview.ts';
import { useReplay } from '../replay/replay.ts';
import { type LoadedBars, publish } from './results.ts';

export function connect(): void {
  for (const store of [useWorkspace, usePreview, useLibrary, useImported, useWarehouses])
    store.subscribe(scheduleCatchUp);
  useReplay.subscribe(({ start }, before) => start !== before.start && scheduleCatchUp());
  whenRestarted(scheduleCatchUp);
  scheduleCatchUp();
}

/** Runs a script over the chart's bars, to see whether it can go on the chart under this id. */
export async function tryScript(id: string, source: string): Promise<Trial> {
  await inTurn(() => {});
  try {
    const current = await linked();
    return await withSymbols(current, () => current.client.tryScript(id, source));
  } catch (error) {
    if (error instanceof EngineStopped) forgiveStop();
    return { problem: { message: messageOf(error) }, log: [] };
  }
}

export function fetchSlice(span: Span, times: readonly number[]): Promise<Slice | undefined> {
  return whilePublished((client) => client.slice(span, times));
}

export function fetchValues(
  instances: readonly string[],
  first: number,
  count: number,
): Promise<ValueRows | undefined> {
  return whilePublished((client) => client.values(instances, first, count));
}

/**
 * Asks about the published bars. There is no answer while the engine does not hold them, so this is
 * for what is asked again at every publication.
 */
export async function whilePublished<Answer>(
  ask: (client: EngineClient) => Promise<Answer>,
): Promise<Answer | undefined> {
  const current = await linked();
  if (!current.market || current.plan === undefined) return undefined;
  return ask(current.client).catch((error: unknown) => {
    if (error instanceof EngineStopped) return undefined;
    throw error;
  });
}

/** Asks once the engine has taken in every change so far. This is for what the user asks once. */
export async function onceCaughtUp<Answer>(
  ask: (client: EngineClient, market: LoadedBars) => Promise<Answer>,
): Promise<Answer | undefined> {
  let answer: Answer | undefined;
  await inTurn(async ({ market }) => {
    answer = market && (await whilePublished((client) => ask(client, market)));
  });
  return answer;
}

function scheduleCatchUp(): void {
  abandonLoading();
  void inTurn(catchUp);
}

/** Each round works on the workspace as it then is. */
async function catchUp(current: Link): Promise<void> {
  const source = useWorkspace.getState().data;
  if (!isLoaded(current)) await load(current, scheduleCatchUp);
  else if (!isSame(source, current.market!.source))
    publish({ market: (current.market = { ...current.market!, source }) });
  await compute(current);
}

export async function compute(current: Link): Promise<void> {
  await libraryLoaded;
  const plan = currentPlan();
  const text = JSON.stringify(plan);
  if (text === current.plan) return;
  const report = await runTask('Computing indicators', () =>
    withSymbols(current, () => current.client.apply(plan)),
  );
  current.plan = text;
  const scripts = Object.entries(report.scripts).flatMap(([id, outcome]) =>
    'value' in outcome && Object.hasOwn(plan.scripts, id)
      ? [{ ...outcome.value, id, aliases: [] }]
      : [],
  );
  publish({
    descriptors: byId([...scripts, ...current.builtIns]),
    market: current.market,
    instances: explainStopped(plan, report.instances),
    warmUp: report.needs.bars,
  });
  fetchHigherHistory(current, report.needs);
}
