import { create } from 'zustand';
import type { Judgement } from '../../analysis/strategy/judge.ts';
import { type Cell, countCells, type Ranges } from '../../analysis/strategy/sweep.ts';
import type { ChartState } from '../../client/chart/chart-state.ts';
import { MEASURED_BARS, measuredBars } from '../../client/chart/measured-bars.ts';
import { equityOf, runSweep, type SweepSubject } from '../../client/engine/sweeping.ts';
import { loadBars, sourceNamed } from '../../client/sources/named-sources.ts';
import { lastBars, type Packed } from '../../core/bars/packed.ts';
import type { Descriptor } from '../../core/engine/definition/descriptor.ts';
import { AS_SEEN } from '../../core/engine/definition/layout.ts';
import type { Parameters } from '../../core/engine/definition/parameters.ts';
import type { EquityCurve } from '../../host/protocol.ts';
import { runnableScripts } from '../../state/scripts/library.ts';
import type { Starter } from '../../state/scripts/names.ts';
import { addExample } from '../research/add-example.ts';
import { createJob } from '../worksheet/job.ts';

/** A strategy on the chart, or an example that is not there yet. */
export interface Contender {
  readonly label: string;
  readonly descriptor: Descriptor;
  readonly parameters: Parameters;
  /** If so, it is swept as it was at the time. */
  readonly looksAhead?: boolean;
  readonly instance?: string;
  readonly example?: Starter;
}

export interface Sweep {
  readonly contender: Contender;
  readonly subject: SweepSubject;
  readonly ranges: Ranges;
  /** With holes, until all are done. */
  readonly cells: readonly (Cell | undefined)[];
  readonly judgement?: Judgement;
  readonly millisecondsForCell?: number;
  readonly selected?: number;
  readonly pinned: ReadonlyMap<number, EquityCurve>;
}

const PAINT_MILLISECONDS = 250;
/** Enough history for most strategies, without a long wait for each exchange's symbol. */
const FETCHED_BARS = 5000;

export const job = createJob<void>();
/** It fills in as it runs, and a cancelled one keeps what is done. */
export const useSweep = create<{ readonly sweep?: Sweep }>(() => ({}));

function update(
  { subject }: Pick<Sweep, 'subject'>,
  change: (sweep: Sweep) => Partial<Sweep>,
): void {
  useSweep.setState(({ sweep }) =>
    sweep?.subject === subject ? { sweep: { ...sweep, ...change(sweep) } } : {},
  );
}

async function barsNamed(name: string, chart: ChartState, signal: AbortSignal): Promise<Packed> {
  const source = await sourceNamed(name, {
    interval: chart.document.data.interval,
    usual: chart.interval ?? '1d',
  });
  return lastBars(
    await loadBars(source, { bars: FETCHED_BARS, higher: {} }, signal),
    MEASURED_BARS,
  );
}

export function startSweep(
  chart: ChartState,
  contender: Contender,
  ranges: Ranges,
  others: readonly string[],
): void {
  const { descriptor, parameters, example, looksAhead } = contender;
  void job.start(async (signal, tell) => {
    const subject = {
      scripts: { ...(example && { [descriptor.id]: example.text }), ...runnableScripts() },
      strategy: {
        indicator: descriptor.id,
        parameters: { ...parameters, ...(looksAhead && { [AS_SEEN]: true }) },
      },
      symbols: await Promise.all([
        measuredBars(chart),
        ...others.map((name) => barsNamed(name, chart, signal)),
      ]),
    };
    signal.throwIfAborted();
    const cells = Array.from<Cell | undefined>({ length: countCells(ranges) });
    useSweep.setState({
      sweep: { contender, subject, ranges, cells: [...cells], pinned: new Map() },
    });
    let [done, began, paintedAt] = [0, 0, 0];
    const paint = (): void => update({ subject }, () => ({ cells: [...cells] }));
    const judgement = await runSweep(subject, ranges, signal, (first, batch) => {
      cells.splice(first, batch.length, ...batch);
      done += batch.length;
      began ||= performance.now();
      if (performance.now() - paintedAt < PAINT_MILLISECONDS) return;
      paintedAt = performance.now();
      tell(
        `Tried ${done.toLocaleString('en-US')} of ${cells.length.toLocaleString('en-US')}`,
        done / cells.length,
      );
      paint();
    }).finally(paint);
    const millisecondsForCell = (performance.now() - began) / cells.length;
    update({ subject }, ({ selected = judgement.choice }) => ({
      judgement,
      millisecondsForCell,
      selected,
    }));
  });
}

export async function putOnChart(chart: ChartState, sweep: Sweep, selected: number): Promise<void> {
  const { instance, example } = sweep.contender;
  update(sweep, () => ({ selected }));
  const id = example ? await addExample(chart, example) : instance!;
  if (!Object.hasOwn(chart.document.indicators, id))
    throw new Error('That strategy is no longer on this chart.');
  chart.edit(
    ({ indicators }) => Object.assign(indicators[id].parameters, sweep.cells[selected]!.values),
    'sweep',
  );
}

export async function togglePin(sweep: Sweep, cell: number): Promise<void> {
  const curve = sweep.pinned.has(cell)
    ? undefined
    : await equityOf(sweep.subject, sweep.cells[cell]!.values);
  update(sweep, ({ pinned }) => ({
    pinned: curve
      ? new Map(pinned).set(cell, curve)
      : new Map([...pinned].filter(([other]) => other !== cell)),
  }));
}
