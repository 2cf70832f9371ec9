import { research } from 'sash-studio';

// This one is simulated. Name your own data, or a market such as 'BTC/USDT.BINANCE'.
const SYMBOL = 'SIM/USD.SIM';
const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const HOURS = Array.from({ length: 24 }, (_, hour) => String(hour));

const mean = (values: number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** A mean within two standard errors of zero may well be chance. */
function summary(values: number[]): Record<string, number> {
  const average = mean(values);
  const variance = mean(values.map((value) => (value - average) ** 2));
  return {
    Samples: values.length,
    'Mean %': average,
    'Standard error': Math.sqrt(variance / (values.length - 1)),
  };
}

export default research({
  name: 'Returns by hour and weekday',
  description:
    'The mean return of each hour and each weekday in UTC, with how many bars it rests on.',
  async run({ bars, table, plot }) {
    const { time, open, close } = await bars(SYMBOL, { interval: '1h', from: '80 days ago' });
    const all = Array.from(time, (start, bar) => ({
      day: DAYS[(new Date(start).getUTCDay() + 6) % 7],
      hour: String(new Date(start).getUTCHours()),
      gain: 100 * (close[bar] / open[bar] - 1),
    }));
    const gains = (day?: string, hour?: string): number[] =>
      all
        .filter((bar) => bar.day === (day ?? bar.day) && bar.hour === (hour ?? bar.hour))
        .map(({ gain }) => gain);

    plot.heatMap(
      'Mean return in percent',
      DAYS,
      HOURS,
      DAYS.map((day) => HOURS.map((hour) => mean(gains(day, hour)))),
    );
    table(
      'By weekday',
      DAYS.map((day) => ({ Day: day, ...summary(gains(day)) })),
    );
    table(
      'By hour',
      HOURS.map((hour) => ({ Hour: hour, ...summary(gains(undefined, hour)) })),
    );
  },
});
