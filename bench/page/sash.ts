/* The whole app. Its loading time includes making the bars, which the peer is given ready. */
import '../../src/app/main.tsx';
import { type Bar, barAt } from '../../src/bars/bars.ts';
import { upsertBar } from '../../src/bridge/connection.ts';
import { useReadout } from '../../src/chart/readout.ts';
import type { Slice } from '../../src/session/protocol.ts';
import { addIndicator } from '../../src/workspace/edits.ts';
import { edit } from '../../src/workspace/store.ts';
import { type Contender, LENGTHS, nextPaint } from './contender.ts';

function shown(isWanted: (slice: Slice) => boolean): Promise<void> {
  return new Promise((resolve) => {
    const stop = useReadout.subscribe(({ slice }) => {
      if (!slice || !isWanted(slice)) return;
      stop();
      resolve(nextPaint());
    });
  });
}

const lastOf = ({ candles }: Slice): Bar => barAt(candles, candles.time.length - 1);
let count = 0;

await shown(() => true);

export const contender: Contender = {
  prepare: (bars) => (count = bars),
  load() {
    edit((workspace) => {
      workspace.data = { kind: 'synthetic', bars: count, seed: 1 };
      workspace.indicators = {};
      for (const id of ['sma', 'ema']) {
        for (const length of LENGTHS) {
          const added = addIndicator(workspace, { id, pane: 'price' });
          workspace.indicators[added].parameters = { length };
        }
      }
    });
    return shown(({ barCount, traces }) => barCount === count && Object.keys(traces).length === 10);
  },
  async tick(close) {
    const painted = shown((slice) => lastOf(slice).close === close);
    await Promise.all([upsertBar({ ...lastOf(useReadout.getState().slice!), close }), painted]);
  },
};
