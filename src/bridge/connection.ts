/* Keeps the engine in step with the workspace, and starts a new engine when one has to be ended. */
import type { Bar } from '../bars/bars.ts';
import { type DataSource, isSame, nameOf, SAMPLE } from '../data/data-source.ts';
import type { Descriptor } from '../engine/definition/descriptor.ts';
import { messageOf } from '../errors.ts';
import type { BarFacts, Outcome, Slice, Span } from '../session/protocol.ts';
import { notify } from '../ui/notices.ts';
import { Cancelled, runTask } from '../ui/tasks.ts';
import { amend, useWorkspace } from '../workspace/store.ts';
import { fetchBars } from './data-client.ts';
import { EngineClient, EngineStopped } from './engine-client.ts';
import { explainStopped, planOf } from './plan.ts';
import { publish, useResults } from './results.ts';
import { startSandbox } from './sandbox.ts';

/** An engine, and what it has been given so far. */
interface Link {
  readonly client: EngineClient;
  readonly builtIns: readonly Descriptor[];
  market?: { readonly source: DataSource; readonly facts: BarFacts };
  /** The plan last applied to those bars, as JSON. Absent from new bars until the page knows of them. */
  plan?: string;
}

/** An engine that keeps hanging with no script to blame is not started again and again. */
const MAX_UNEXPLAINED_STOPS = 3;

let link: Promise<Link> | undefined;
/** The latest round of catching up. Rounds run one at a time, each on the workspace as it then is. */
let caughtUp: Promise<void> = Promise.resolve();
let unexplainedStops = 0;

export function connect(): void {
  useWorkspace.subscribe(scheduleCatchUp);
  scheduleCatchUp();
}

/** Runs a script over the chart's bars without saving it. */
export async function tryScript(source: string): Promise<Outcome<Descriptor>> {
  await caughtUp;
  try {
    return await (await linked()).client.tryScript(source);
  } catch (error) {
    // This script explains the stop.
    if (error instanceof EngineStopped) unexplainedStops = 0;
    return { problem: { message: messageOf(error) } };
  }
}

/** A slice of the published bars, or nothing while the engine does not hold them. */
export async function fetchSlice(span: Span): Promise<Slice | undefined> {
  const current = await linked();
  if (!current.market || current.plan === undefined) return undefined;
  return current.client.slice(span).catch((error: unknown) => {
    if (error instanceof EngineStopped) return undefined;
    throw error;
  });
}

/** Gives the engine a new, forming, late or corrected bar. */
export async function upsertBar(bar: Bar): Promise<void> {
  await caughtUp;
  const current = await linked();
  const facts = await current.client.upsert(bar);
  current.market &&= { ...current.market, facts };
  publish({ market: current.market });
}

function linked(): Promise<Link> {
  return (link ??= startLink());
}

async function startLink(): Promise<Link> {
  const client = new EngineClient(await startSandbox());
  void client.stopped.then(recover);
  return { client, builtIns: await client.catalogue() };
}

function recover({ script, message }: EngineStopped): void {
  if (Object.hasOwn(useWorkspace.getState().scripts, script)) {
    const name = useResults.getState().descriptors.get(script)?.name ?? script;
    notify({ tone: 'error', title: `The script “${name}” was turned off`, lines: [message] });
    amend(({ scripts }) => (scripts[script].stopped = true));
  } else if (++unexplainedStops >= MAX_UNEXPLAINED_STOPS) {
    notify({
      tone: 'error',
      title: 'The engine keeps stopping',
      lines: ['It may be out of memory. Choose fewer bars or indicators, and reload the page.'],
    });
    return;
  }
  link = undefined;
  scheduleCatchUp();
}

function scheduleCatchUp(): void {
  caughtUp = caughtUp.then(catchUp).catch((error: unknown) => {
    if (!(error instanceof EngineStopped)) {
      notify({
        tone: 'error',
        title: 'The chart could not be computed',
        lines: [messageOf(error)],
      });
    }
  });
}

async function catchUp(): Promise<void> {
  const current = await linked();
  const source = useWorkspace.getState().data;
  if (!isSame(source, current.market?.source)) await load(current, source);
  await compute(current);
}

/** Gives the engine a source's bars. If that fails, the workspace goes back to what is shown. */
async function load(current: Link, source: DataSource): Promise<void> {
  try {
    const packed = await fetchBars(source);
    current.plan = undefined;
    const facts = await runTask(`Loading ${nameOf(source)}`, () => current.client.load(packed));
    current.market = { source, facts };
  } catch (error) {
    if (error instanceof EngineStopped) throw error;
    if (!(error instanceof Cancelled)) {
      notify({
        tone: 'error',
        title: `${nameOf(source)} could not be opened`,
        lines: [messageOf(error)],
      });
    }
    const fallback = current.market?.source ?? (source.kind === 'sample' ? undefined : SAMPLE);
    if (fallback && useWorkspace.getState().data === source)
      amend((workspace) => (workspace.data = fallback));
  }
}

async function compute(current: Link): Promise<void> {
  const workspace = useWorkspace.getState();
  const plan = planOf(workspace);
  const text = JSON.stringify(plan);
  if (text === current.plan) return;
  const report = await runTask('Computing indicators', () => current.client.apply(plan));
  current.plan = text;
  const scripts = Object.entries(report.scripts).flatMap(([id, outcome]) =>
    'value' in outcome ? [{ ...outcome.value, id }] : [],
  );
  publish({
    descriptors: new Map(
      [...scripts, ...current.builtIns].flatMap((descriptor) =>
        [descriptor.id, ...descriptor.aliases].map((id) => [id, descriptor]),
      ),
    ),
    market: current.market,
    instances: explainStopped(workspace, report.instances),
  });
}
