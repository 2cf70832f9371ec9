import { research } from 'sash-studio';

// These are simulated. Name your own data, or markets such as 'BTC/USDT.BINANCE'.
const SYMBOLS = ['SIM/USD.SIM', 'CALM/USD.SIM', 'WILD/USD.SIM'];
const WINDOW = 100;

function correlation(a: Float64Array, b: Float64Array): number {
  const mean = (values: Float64Array): number =>
    values.reduce((sum, value) => sum + value, 0) / values.length;
  const [meanA, meanB] = [mean(a), mean(b)];
  const covariance = mean(a.map((value, n) => (value - meanA) * (b[n] - meanB)));
  return (
    covariance /
    Math.sqrt(
      mean(a.map((value) => (value - meanA) ** 2)) * mean(b.map((value) => (value - meanB) ** 2)),
    )
  );
}

export default research({
  name: 'Correlation',
  description: 'How the returns of some symbols move together: over all, and through time.',
  async run({ bars, align, formula, print, plot }) {
    const loaded = [];
    for (const symbol of SYMBOLS)
      loaded.push(await bars(symbol, { interval: '1h', from: '30 days ago' }));
    const all = align(loaded);
    // Prices that merely both rise look related, so it is their returns that are compared.
    const returns = all.map((one) => formula(one, 'roc(1)').subarray(1));
    const time = all[0].time.subarray(1);
    print(`${time.length} returns that all the symbols have.`);

    plot.heatMap(
      'Correlation of returns',
      SYMBOLS,
      SYMBOLS,
      returns.map((a) => returns.map((b) => correlation(a, b))),
    );
    const rolling = (other: Float64Array): Float64Array =>
      time.map((_, end) =>
        end + 1 < WINDOW
          ? NaN
          : correlation(
              returns[0].subarray(end + 1 - WINDOW, end + 1),
              other.subarray(end + 1 - WINDOW, end + 1),
            ),
      );
    const lines = Object.fromEntries(
      SYMBOLS.slice(1).map((symbol, n) => [symbol, rolling(returns[n + 1])]),
    );
    plot.lines(`Correlation with ${SYMBOLS[0]}, over ${WINDOW} bars`, time, lines);
    plot.scatter('Returns, in percent', { [SYMBOLS[0]]: returns[0], [SYMBOLS[1]]: returns[1] });
  },
});
