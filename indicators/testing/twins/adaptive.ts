/* The averages that change their own speed. */
import {
  abs,
  barsFor,
  change,
  cmo,
  type Columns,
  each,
  fall,
  has,
  held,
  hh,
  lag,
  limit,
  ll,
  mean,
  minus,
  over,
  plus,
  ratio,
  rise,
  rolling,
  scale,
  type Series,
  sma,
  stoch,
  sum,
  total,
  tr,
  type Twin,
  variance,
  weightedMean,
} from './kit.ts';

/** The EMA recursion with a new α on each bar. The first value of `start` is its first value. */
function follow(x: Series, alpha: Series, start: Series): Series {
  let y = NaN;
  return x.map((value, bar) => {
    if (!has(y)) return (y = start[bar]);
    return has(value) && has(alpha[bar]) ? (y += alpha[bar] * (value - y)) : NaN;
  });
}

/** The same, starting from x on the first bar that has an α. */
const followFromSource = (x: Series, alpha: Series): Series =>
  follow(
    x,
    alpha,
    each([x, alpha], (value) => value),
  );

function chande(x: Series, n: number, cmoLength: number): Series {
  const alpha = scale(2 / (n + 1) / 100, abs(cmo(x, cmoLength)));
  return follow(
    x,
    alpha,
    each([sma(x, n), lag(x, cmoLength - 1)], (start) => start),
  );
}

/** R(m), R(m)[m] and R(n), of which FRAMA makes its dimension. */
function ranges({ high, low }: Columns, n: number): Series[] {
  const range = (k: number): Series => minus(hh(high, k), ll(low, k)).map((span) => span / k);
  const m = Math.ceil(n / 2);
  return [range(m), lag(range(m), m), range(n)];
}

const dimension = (newer: number, older: number, whole: number): number =>
  Math.log2(over(newer + older, whole));

export const adaptive: Record<string, Twin<Series>> = {
  cma({ source, length }) {
    let y = NaN;
    return each([sma(source, length), variance(source, length)], (s, v) => {
      if (!has(y)) y = s;
      const g = s - y;
      return (y += g * (v === 0 || g === 0 ? 1 : Math.max(0, 1 - v / g ** 2)));
    });
  },

  frama({ source, length }, bars) {
    const d = each(ranges(barsFor(source, bars), length), dimension);
    return followFromSource(
      source,
      each([d], (value) => Math.min(1.5, Math.exp(-4.6 * (value - 1)))),
    );
  },

  frama_mod({ source, length, fast, slow }, bars) {
    const r = ranges(barsFor(source, bars), length);
    const fresh = each(r, (a, b, whole) =>
      a > 0 && b > 0 && whole > 0 ? dimension(a, b, whole) : NaN,
    );
    const alpha = held(
      fresh,
      each(r, () => 0),
    ).map((d) => {
      const alpha0 = limit(Math.exp((d - 1) * Math.log(2 / (slow + 1))), 0.01, 1);
      const n = fast + ((slow - fast) * (2 / alpha0 - 2)) / (slow - 1);
      return limit(over(2, n + 1), 2 / (slow + 1), 1);
    });
    return followFromSource(source, alpha);
  },

  gma: ({ source, length, width, adaptive: adapts }) =>
    rolling(source, length, (last) => {
      let sigma = width * length;
      if (adapts) {
        const moves = abs(change(last)).slice(1);
        // With no moves the values are equal, and any σ gives the same mean.
        sigma /=
          limit(over(mean(moves.slice(-Math.ceil((length - 1) / 4))), mean(moves)), 0.5, 2) || 1;
      }
      return weightedMean(
        last,
        last.map((_, i) => Math.exp(-((length - 1 - i) ** 2) / (2 * sigma ** 2))),
      );
    }),

  jma({ source, length, phase }) {
    const root = Math.sqrt((length - 1) / 2);
    const g = Math.max(Math.log2(root) + 2, 0);
    const p = Math.max(g - 2, 0.5);
    const b = (g * root) / (g * root + 1);
    const beta = (0.45 * (length - 1)) / (0.45 * (length - 1) + 2);
    const phi = limit(1.5 + phase / 100, 0.5, 2.5);
    const [ws, vs]: Series[] = [[], []];
    let [upper, lower, m, y, d0, d1] = [NaN, NaN, NaN, NaN, 0, 0];
    return each([source], (c) => {
      if (ws.length === 0) upper = lower = m = y = c;
      const [du, dl] = [c - upper, c - lower];
      const w = Math.abs(du) === Math.abs(dl) ? 0 : Math.max(Math.abs(du), Math.abs(dl));
      ws.push(w);
      vs.push(total(ws.slice(-10)) / 10);
      const usual = mean(vs.slice(-66));
      const q = usual === 0 ? 1 : limit(w / usual, 1, g ** (1 / p)) ** p;
      const [k, alpha] = [b ** Math.sqrt(q), beta ** q];
      upper = du > 0 ? c : c - k * du;
      lower = dl < 0 ? c : c - k * dl;
      m = (1 - alpha) * c + alpha * m;
      d0 = (1 - beta) * (c - m) + beta * d0;
      d1 = (1 - alpha) ** 2 * (m + phi * d0 - y) + alpha ** 2 * d1;
      y += d1;
      return ws.length < length ? NaN : y;
    });
  },

  kama({ source, length, fast, slow }) {
    const [f, s] = [2 / (fast + 1), 2 / (slow + 1)];
    const efficiency = ratio(abs(change(source, length)), sum(abs(change(source)), length));
    let y = NaN;
    return each([source, lag(source), efficiency], (x, before, r) => {
      if (!has(y)) y = before;
      return (y += (s + r * (f - s)) ** 2 * (x - y));
    });
  },

  mcginley({ source, length }) {
    let y = NaN;
    return sma(source, length).map((start, bar) => {
      if (!has(y)) return (y = start);
      const x = source[bar];
      const k = Math.min(1, 1 / (length * limit(x / y, 2 / 3, 3 / 2) ** 4));
      return has(k) ? (y += k * (x - y)) : NaN;
    });
  },

  modular({ source, length, beta, feedback, z }) {
    const alpha = 2 / (length + 1);
    let [top, bottom, y, isHigh] = [NaN, NaN, NaN, true];
    return each([source], (x) => {
      if (!has(y)) top = bottom = y = x;
      const a = feedback ? z * x + (1 - z) * y : x;
      top = Math.max(a, top + alpha * (a - top));
      bottom = Math.min(a, bottom + alpha * (a - bottom));
      if (a === top) isHigh = true;
      else if (a === bottom) isHigh = false;
      return (y = isHigh ? beta * top + (1 - beta) * bottom : beta * bottom + (1 - beta) * top);
    });
  },

  rema({ source, length }, bars) {
    const relative = ratio(tr(barsFor(source, bars)), abs(source));
    return follow(
      source,
      relative.map((range) => 2 / (length + 1) / (1 + range)),
      sma(source, length),
    );
  },

  var: ({ source, length }) => chande(source, length, 9),
  vidya: ({ source, length }) => chande(source, length, length),

  vma({ source, length }) {
    const z = (x: Series): Series => {
      let y = 0;
      return each([x], (value) => (y += (value - y) / length));
    };
    const [p, n] = [z(rise(source)), z(fall(source))];
    const [p2, n2] = [z(ratio(p, plus(p, n))), z(ratio(n, plus(p, n)))];
    const index = z(ratio(abs(minus(p2, n2)), plus(p2, n2)));
    return followFromSource(source, scale(1 / (100 * length), stoch(index, length)));
  },
};
