/* What the engine worker holds, alone in a page, where its memory can be read. */
import { pack } from '../../src/core/bars/packed.ts';
import { syntheticBars } from '../../src/core/bars/synthetic.ts';
import { EngineHost } from '../../src/host/engine-host.ts';
import { type Contender, LENGTHS } from './contender.ts';

const session = new EngineHost(() => {});

export const contender: Contender = {
  async prepare(count) {
    await session.load(pack({ bars: syntheticBars(count, 1), extras: [] }));
  },
  async load() {
    const planned = ['sma', 'ema'].flatMap((indicator) =>
      LENGTHS.map((length) => [indicator + length, { indicator, parameters: { length } }]),
    );
    session.apply({ scripts: {}, instances: Object.fromEntries(planned) });
    // Zooming right out builds every summary.
    session.slice({ bucket: 1024, first: 0, count: 1000 });
  },
  tick: () => Promise.reject(new Error('Only its memory is measured.')),
};
