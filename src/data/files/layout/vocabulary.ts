/* What columns are called in the main trading languages. Within a meaning, an earlier name wins. */
import { keyOf } from '../cells/words.ts';

export type Meaning = keyof typeof ENGLISH;

const ENGLISH = {
  time: 'time open, timestamp, datetime, date, open time, time, unix, t, ts, epoch, day, dt, start, begin, dtyyyymmdd, snapped at, month, year',
  symbol:
    'symbol, ticker, tic, sym, pair, instrument, ts code, code, product id, asset, coin, security, secid, stock, contract, isin, instrument id, permno',
  name: 'name, market',
  open: 'open, o, opening, first, day open, daily open',
  high: 'high, h, highest, hi, max, maximum, day high, daily high',
  low: 'low, l, lowest, lo, min, minimum, day low, daily low',
  close: 'close, c, close/last, closing, day close, daily close',
  /** The close, unless there is a better one. */
  last: 'last, settle, settlement, ltp, nav',
  /** The close of a bar, or the price of a trade. */
  price: 'price, p, px, rate, mid',
  bid: 'bid',
  adjusted: 'adj close, adjusted close, close adj, adjusted',
  volume:
    'volume, vol, v, base volume, real volume, total volume, total traded quantity, shares traded',
  ticks: 'tick volume, tickvol, ticks',
  /** The size of a trade. */
  quantity: 'qty, quantity, size, q, amount',
  side: 'side, is buyer maker, buyer maker, trade id',
  scale: 'price scale, scale, price divisor',
  /** Adds up over time, but is not the volume. */
  flow: 'trades, count, trade count, number of trades, no of trades, transactions, n, turnover',
  other: 'open interest, openint, oi, spread, change, chg, market cap, id, index, per, dividends',
};

type Names = Partial<Record<Meaning, string>>;

/** Languages whose numbers have a decimal comma. */
const COMMA_LANGUAGES: Readonly<Record<string, Names>> = {
  german: {
    time: 'Datum, Zeitstempel, Handelstag, Zeit, Uhrzeit, Tag',
    symbol: 'WKN, Kürzel',
    open: 'Eröffnung, Eröffn., Eroeffnung, Eröffnungskurs, Erster, Anfang',
    high: 'Hoch, Tageshoch, Höchst, Höchstkurs',
    low: 'Tief, Tagestief, Tiefst, Tiefstkurs',
    close: 'Schluss, Schlusskurs',
    last: 'Zuletzt, Letzter',
    price: 'Kurs, Preis',
    adjusted: 'Adj. Schluss, Ber. Schluss, Bereinigter Schlusskurs',
    volume: 'Stücke, Stück, Volumen',
    quantity: 'Menge',
    flow: 'Umsatz',
  },
  french: {
    time: 'Horodatage, Heure, Jour, Séance',
    symbol: 'Symbole, Mnémo',
    open: 'Ouverture, Ouv., Ouvert, Premier',
    high: 'Plus haut, Haut, Élevé',
    low: 'Plus bas, Bas, Faible',
    close: 'Clôture, Clot., Fermeture',
    last: 'Dernier',
    price: 'Cours, Prix',
    adjusted: 'Clôture ajustée, Cours de clôture ajusté',
    quantity: 'Quantité',
  },
  spanish: {
    time: 'Fecha, Hora, Día',
    symbol: 'Símbolo',
    open: 'Apertura, Abrir',
    high: 'Máximo, Alto',
    low: 'Mínimo, Bajo',
    close: 'Cierre, Cerrar',
    last: 'Último',
    price: 'Precio, Cotización',
    adjusted: 'Cierre ajustado',
    quantity: 'Cantidad',
  },
  portuguese: {
    time: 'Data, Horário',
    symbol: 'Ativo, Código, Papel',
    open: 'Abertura',
    high: 'Máxima, Alta',
    low: 'Mínima, Baixa, Baixo',
    close: 'Fechamento, Fecho, Fech.',
    price: 'Preço, Cotação',
    adjusted: 'Fechamento ajustado, Fecho ajustado',
    quantity: 'Quantidade',
    flow: 'Negócios',
  },
  italian: {
    time: 'Ora, Giorno',
    symbol: 'Titolo',
    high: 'Massimo',
    low: 'Minimo',
    close: 'Chiusura',
    price: 'Prezzo',
    adjusted: 'Chiusura aggiustata, Chiusura rettificata',
    volume: 'Volumi',
    quantity: 'Quantità',
  },
  polish: {
    time: 'Czas, Godzina',
    name: 'Nazwa',
    open: 'Otwarcie, Kurs otwarcia',
    high: 'Najwyższy, Maksimum, Maks., Kurs max, Kurs maksymalny',
    low: 'Najniższy, Kurs min, Kurs minimalny',
    close: 'Zamknięcie, Kurs zamknięcia',
    last: 'Ostatnio, Ostatni',
    price: 'Cena',
    volume: 'Wolumen, Wol.',
    quantity: 'Ilość',
    flow: 'Obrót',
  },
  russian: {
    time: 'Дата, Время',
    symbol: 'Тикер, Символ, Инструмент, Код',
    open: 'Открытие, Откр., Цена открытия',
    high: 'Максимум, Макс., Максимальная',
    low: 'Минимум, Мин., Минимальная',
    close: 'Закрытие, Закр., Цена закрытия',
    last: 'Последняя, Посл.',
    price: 'Цена, Курс',
    volume: 'Объём',
    quantity: 'Количество, Кол-во',
    flow: 'Оборот',
  },
  turkish: {
    time: 'Tarih, Zaman, Saat',
    symbol: 'Sembol, Hisse, Kod',
    open: 'Açılış',
    high: 'Yüksek, En yüksek',
    low: 'Düşük, En düşük',
    close: 'Kapanış',
    last: 'Şimdi, Son',
    price: 'Fiyat',
    adjusted: 'Düzeltilmiş kapanış',
    volume: 'Hacim, Hac.',
    quantity: 'Miktar, Adet',
  },
};

const POINT_LANGUAGES: Readonly<Record<string, Names>> = {
  chinese: {
    time: '日期, 交易日期, 时间, 時間, 交易时间, 日期时间',
    symbol: '股票代码, 证券代码, 代码, 代碼, 代號, 證券代號',
    name: '名称, 名稱, 股票名称',
    open: '开盘价, 开盘, 開盤價, 開盤, 開市, 今开',
    high: '最高价, 最高, 最高價, 高',
    low: '最低价, 最低, 最低價, 低',
    close: '收盘价, 收盘, 收盤價, 收盤, 收市',
    last: '最新价, 最新',
    price: '价格, 價格, 成交价, 成交價',
    adjusted: '复权收盘价, 复权价, 調整後收盤價',
    volume: '成交量, 交易量, 成交股數',
    quantity: '数量, 數量',
    flow: '成交额, 成交金额, 成交金額, 成交笔数',
  },
  japanese: {
    time: '日付, 日付け, 年月日, 日時, 時刻',
    symbol: '銘柄コード, コード, 銘柄',
    name: '銘柄名',
    open: '始値',
    high: '高値',
    low: '安値',
    close: '終値',
    price: '価格, 株価, 約定値',
    adjusted: '調整後終値, 終値調整値',
    volume: '出来高, 売買高',
    flow: '売買代金',
  },
  korean: {
    time: '날짜, 일자, 일시, 시간, 시각',
    symbol: '종목코드, 티커, 종목',
    name: '종목명',
    open: '시가',
    high: '고가',
    low: '저가',
    close: '종가',
    last: '현재가',
    price: '가격, 체결가',
    adjusted: '수정종가, 수정주가',
    volume: '거래량',
    quantity: '수량, 체결량',
    flow: '거래대금',
  },
};

export interface Term {
  readonly meaning: Meaning;
  /** Lower is better. */
  readonly rank: number;
  readonly isCommaLanguage: boolean;
}

const TERMS = new Map<string, Term>();
for (const [languages, isCommaLanguage] of [
  [{ ENGLISH, ...POINT_LANGUAGES }, false],
  [COMMA_LANGUAGES, true],
] as const) {
  for (const [meaning, names] of Object.values<Names>(languages).flatMap(Object.entries<string>)) {
    for (const key of names.split(', ').map(keyOf)) {
      if (!TERMS.has(key))
        TERMS.set(key, { meaning: meaning as Meaning, rank: TERMS.size, isCommaLanguage });
    }
  }
}

export function termOf(text: string): Term | undefined {
  return TERMS.get(keyOf(text));
}

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(' ').map(keyOf));

/** Words that add nothing to a heading, as in "close price" and "cours de clôture". */
export const FILLERS = setOf(
  'price px trade trading cours prix precio preço prezzo kurs цена fiyat fiyatı de di d du',
);

/** Words that make a heading something else: yesterday's close, an average of volume. */
export const DERIVED = setOf(
  'prev previous pre prior yesterday change chg pct percent ma sma ema avg average 52 52w week adj adjusted ' +
    'anterior precedente précédente vortag veille ratio rate',
);

/** Words that make a volume an indicator, or "vol" a volatility. */
export const NOT_TRADED = setOf(
  'cumulative cum balance oscillator osc weighted relative trend index ' +
    'implied impl iv historical hist realized realised annualized annualised',
);

/** Whole headings of a column that gives the ratio of each split. */
export const SPLIT_RATIOS = setOf(
  'split splits split_coefficient split_factor split_ratio stock_split stock_splits',
);

/** Words that make a volume only a part of it, or its worth in money. */
export const PARTIAL = setOf('buy sell bid ask taker maker up down quote deliverable');
