/* What the engine worker holds, alone in a page, where its memory can be read. */
import { pack } from '../../src/core/bars/packed.ts';
import { syntheticBars } from '../../src/core/bars/synthetic.ts';
import { ChartEngine } from '../../src/host/chart-engine.ts';
import { Heartbeats } from '../../src/host/heartbeats.ts';
import { type Contender, LENGTHS } from './contender.ts';

const engine = new ChartEngine(new Heartbeats(() => {}));

export const contender: Contender = {
  async prepare(count) {
    await engine.load(pack({ bars: syntheticBars(count, 1), extras: [] }));
  },
  async load() {
    const planned = ['sma', 'ema'].flatMap((indicator) =>
      LENGTHS.map((length) => [indicator + length, { indicator, parameters: { length } }]),
    );
    engine.apply({ scripts: {}, instances: Object.fromEntries(planned) });
    // Zooming right out builds every summary.
    engine.slice({ bucket: 1024, first: 0, count: 1000 });
  },
  tick: () => Promise.reject(new Error('Only its memory is measured.')),
};
