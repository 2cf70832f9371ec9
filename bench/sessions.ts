/* What a session adds to an anchored indicator and to a resampling, on the same million bars. */
import { barAt } from '../src/core/bars/bars.ts';
import { calendarOf } from '../src/core/bars/calendar.ts';
import type { Facts } from '../src/core/bars/dataset.ts';
import { MINUTE } from '../src/core/bars/interval.ts';
import { laterTimes } from '../src/core/bars/later-bars.ts';
import { resample } from '../src/core/bars/resample.ts';
import { syntheticBars } from '../src/core/bars/synthetic.ts';
import { createEngine } from './library.ts';
import { printTable, race, target } from './measure.ts';

const BARS = 1_000_000;

const rows = ['us-stocks', 'cme'].flatMap((session) => {
  const bars = syntheticBars(BARS, 1);
  const later = laterTimes(calendarOf({ session }), Date.UTC(2012, 0, 3, 14, 30), MINUTE);
  bars.time.forEach((_, bar) => (bars.time[bar] = later(bar)));
  /** Correcting the first bar computes all of them again, with no fresh memory to blur the times. */
  const indicator = (id: string, parameters: Record<string, string>) => (facts: Facts) => {
    const engine = createEngine(bars, facts);
    const live = engine.add(id, parameters);
    return (): unknown => (engine.upsert(barAt(bars, 0)), live.values());
  };
  const resampling = (interval: string) => (facts: Facts) => (): unknown =>
    resample({ bars, extras: [], facts }, interval);
  const cases = {
    VWAP: indicator('vwap', {}),
    'Weekly CVD': indicator('cvd', { anchor: 'W' }),
    'Relative volume': indicator('relative_volume', {}),
    'Resampling to 5m': resampling('5m'),
    'Resampling to 4h': resampling('4h'),
    'Resampling to 1d': resampling('1d'),
  };
  return Object.entries(cases).map(([name, prepare]) => {
    const [plain, inSession] = race([prepare({}), prepare({ session })]);
    return [name, session, plain, inSession, inSession / plain] as const;
  });
});

printTable(
  'Milliseconds for a million minute bars',
  ['Case', 'Session', 'UTC, no session', 'In the session', 'ratio'],
  rows,
);
target(
  'time in a session over that with none, worst case',
  Math.max(...rows.map((row) => row[4])),
  '≤',
  1.2,
);
