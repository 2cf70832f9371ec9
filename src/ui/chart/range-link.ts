import type { ChartGrid } from '../../client/chart/chart-grid.ts';
import type { ChartSession } from '../../client/chart/chart-session.ts';
import { subscribeUntil } from '../../client/lifetime.ts';
import type { Stretch } from '../../core/bars/calendar.ts';
import { isLinked } from '../../state/workspace/grid.ts';
import { useWorkspace } from '../../state/workspace/store.ts';
import { barTimeOf, instantOf } from './instants.ts';
import type { Cause, Position } from './position.ts';
import { between } from './viewport.ts';

/** Makes a function that runs some work, and if it is called meanwhile, once more afterwards. */
function coalesced(work: () => Promise<void>): () => void {
  let state: 'idle' | 'busy' | 'due' = 'idle';
  function run(): void {
    if (state !== 'idle') return void (state = 'due');
    state = 'busy';
    void work().finally(() => {
      const isDue = state === 'due';
      state = 'idle';
      if (isDue) run();
    });
  }
  return run;
}

/** Keeps a chart on the same stretch of time as the one that the user last moved. */
export class RangeLink {
  readonly #grid: ChartGrid;
  readonly #chart: ChartSession;
  readonly #position: Position;
  readonly #width: () => number;

  constructor(
    grid: ChartGrid,
    chart: ChartSession,
    position: Position,
    width: () => number,
    signal: AbortSignal,
  ) {
    this.#grid = grid;
    this.#chart = chart;
    this.#position = position;
    this.#width = width;
    subscribeUntil(signal, grid.linked, ({ range }, before) => {
      if (range !== before.range && range?.chart !== chart.id) this.#follow();
    });
    subscribeUntil(signal, useWorkspace, (now, before) => {
      if (isLinked(now, 'range') && !isLinked(before, 'range') && grid.focused === chart)
        this.#lead();
    });
  }

  moved(cause: Cause): void {
    if (!this.#isOn) return;
    const { range } = this.#grid.linked.getState();
    const isLeader = range ? range.chart === this.#chart.id : this.#grid.focused === this.#chart;
    if (cause === 'opening' && range) this.#follow();
    else if (cause === 'user' || isLeader) this.#lead();
  }

  get #isOn(): boolean {
    return (
      isLinked(useWorkspace.getState(), 'range') && this.#grid.state.getState().charts.length > 1
    );
  }

  get #range(): Stretch | undefined {
    return this.#isOn ? this.#grid.linked.getState().range : undefined;
  }

  readonly #lead = coalesced(async () => {
    const { viewport, loaded } = this.#position;
    if (!viewport || !loaded) return;
    const edges = [viewport.right - this.#width() / viewport.spacing, viewport.right];
    const times = await this.#chart.timesAt(edges, loaded);
    if (!times) return;
    const [start, end] = times.map((time) => instantOf(loaded, time));
    this.#grid.linked.setState({ range: { chart: this.#chart.id, start, end } });
  });

  /** It moves at once, as far as its bars go, and again when earlier ones have come. */
  #follow(): void {
    this.#place();
    this.#reachBack();
  }

  readonly #place = coalesced(async () => {
    const range = this.#range;
    if (!range) return;
    const found = await this.#chart.connection.whilePublished(async (client, loaded) => ({
      loaded,
      edges: await client.placesOf([range.start, range.end].map((edge) => barTimeOf(loaded, edge))),
    }));
    const shown = this.#position.loaded;
    if (!found || found.loaded.epoch !== shown?.epoch) return;
    const [from, to] = found.edges.map((edge) => edge + shown.prepended - found.loaded.prepended);
    // With no bar in that time there is nothing to line up.
    if (to > 0 && from < shown.facts.count)
      this.#position.move((_, extent) => between(from, to, extent));
  });

  readonly #reachBack = coalesced(async () => {
    const [range, first] = [this.#range, this.#chart.loaded?.facts.first];
    if (!range || first === undefined || range.start >= first) return;
    await this.#chart.reachBackTo(range.start).catch(() => {});
    if (this.#chart.loaded?.facts.first !== first) this.#place();
  });
}
