/* Keeps the engine in step with the workspace, and starts a new engine when one has to be ended. */
import type { Bar } from '../bars/bars.ts';
import { type DataSource, isSame, nameOf, SAMPLE } from '../data/data-source.ts';
import { byId, type Descriptor } from '../engine/definition/descriptor.ts';
import { messageOf } from '../errors.ts';
import type { Slice, Span, Trial, ValueRows } from '../session/protocol.ts';
import { notify } from '../ui/notices.ts';
import { Cancelled, runTask } from '../ui/tasks.ts';
import { libraryLoaded, useLibrary } from '../workspace/library.ts';
import { amend, useWorkspace } from '../workspace/store.ts';
import { blame, forgiveStop } from './blame.ts';
import { fetchBars } from './data-client.ts';
import { EngineClient, EngineStopped } from './engine-client.ts';
import { loadImported, refreshImported } from './imported.ts';
import { currentPlan, explainStopped } from './plan.ts';
import { usePreview } from './preview.ts';
import { type Market, publish } from './results.ts';
import { startSandbox } from './sandbox.ts';

/** An engine, and what it has been given so far. */
interface Link {
  readonly client: EngineClient;
  readonly builtIns: readonly Descriptor[];
  market?: Market;
  /** The plan last applied to those bars, as JSON. Absent from new bars until the page knows of them. */
  plan?: string;
}

let link: Promise<Link> | undefined;
/** The latest round of catching up. Rounds run one at a time, each on the workspace as it then is. */
let caughtUp: Promise<void> = Promise.resolve();

export function connect(): void {
  for (const store of [useWorkspace, usePreview, useLibrary]) store.subscribe(scheduleCatchUp);
  scheduleCatchUp();
}

/** Runs a script over the chart's bars, to see whether it can go on the chart under this id. */
export async function tryScript(id: string, source: string): Promise<Trial> {
  await caughtUp;
  try {
    const { client } = await linked();
    return await withSymbols(client, () => client.tryScript(id, source));
  } catch (error) {
    if (error instanceof EngineStopped) forgiveStop();
    return { problem: { message: messageOf(error) }, log: [] };
  }
}

export function fetchSlice(span: Span): Promise<Slice | undefined> {
  return whilePublished((client) => client.slice(span));
}

export function fetchValues(
  instances: readonly string[],
  first: number,
  count: number,
): Promise<ValueRows | undefined> {
  return whilePublished((client) => client.values(instances, first, count));
}

/** Asks about the published bars. There is no answer while the engine does not hold them. */
async function whilePublished<Answer>(
  ask: (client: EngineClient) => Promise<Answer>,
): Promise<Answer | undefined> {
  const current = await linked();
  if (!current.market || current.plan === undefined) return undefined;
  return ask(current.client).catch((error: unknown) => {
    if (error instanceof EngineStopped) return undefined;
    throw error;
  });
}

/** Makes a call again for as long as it asks for other symbols that are among the user's files. */
async function withSymbols<Answer>(
  client: EngineClient,
  call: () => Promise<Answer>,
): Promise<Answer> {
  const supplied = new Set<string>();
  for (;;) {
    const [answer, wanted] = await Promise.all([call(), client.wantedSymbols()]);
    const files = wanted.length > 0 ? await refreshImported() : [];
    const file = files.find(({ name }) => wanted.includes(name) && !supplied.has(name));
    const packed = file && (await loadImported(file.id));
    if (!file || !packed) return answer;
    supplied.add(file.name);
    await client.loadSymbol(file.name, packed.bars);
  }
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

function recover(stop: EngineStopped): void {
  if (!blame(stop)) return;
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
  const { data: source, timezone } = useWorkspace.getState();
  if (epochOf(source, timezone) !== current.market?.epoch) await load(current, source, timezone);
  else if (!isSame(source, current.market.source))
    publish({ market: (current.market = { ...current.market, source }) });
  await compute(current);
}

/** What decides the bars. A name does not, nor does the zone of bars that are not resampled. */
function epochOf(source: DataSource, timezone: string | undefined): string {
  return JSON.stringify({ ...source, name: undefined, timezone: source.interval && timezone });
}

/** Gives the engine a source's bars. If that fails, the workspace goes back to what is shown. */
async function load(
  current: Link,
  source: DataSource,
  timezone: string | undefined,
): Promise<void> {
  try {
    const { packed, step } = await fetchBars(source, timezone);
    current.plan = undefined;
    const facts = await runTask(`Loading ${nameOf(source)}`, () => current.client.load(packed));
    current.market = { source, facts, step, epoch: epochOf(source, timezone) };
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
  await libraryLoaded;
  const plan = currentPlan();
  const text = JSON.stringify(plan);
  if (text === current.plan) return;
  const { client } = current;
  const report = await runTask('Computing indicators', () =>
    withSymbols(client, () => client.apply(plan)),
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
  });
}
