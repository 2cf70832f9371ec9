/* From the rows of one table to a draft for each of its symbols. */
import { checkBarCount } from '../../core/bars/bars.ts';
import { zoneOf } from '../../core/bars/zone.ts';
import { Body } from './body.ts';
import { decimalMarkOf } from './columns/decimal-mark.ts';
import type { Labels } from './columns/text-column.ts';
import { type Draft, draftsOf } from './draft.ts';
import { NotPrices } from './faults.ts';
import { findHead, type Head } from './layout/head.ts';
import { means } from './layout/heading.ts';
import { chosenLayout, type Layout, layoutOf, PRICES } from './layout/roles.ts';
import { findPrices, isCounter, type Numbers, settleVolume } from './layout/shape.ts';
import { findSymbols } from './layout/symbols.ts';
import type { DateOrder, Mark, ReadOptions, Role } from './options.ts';
import { quote, type Row, type Table, textOf } from './table.ts';

/** The top of a table, and what has been made of it so far. A preview shows this. */
export interface TablePreview {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
  columns?: readonly Role[];
  dateOrder?: DateOrder;
  decimal?: Mark;
  isTrades?: boolean;
}

export interface Observer {
  /** Given each table's glimpse, which is filled in as the table is read. */
  readonly onGlimpse?: (glimpse: TablePreview) => void;
  /** A preview reads about this many rows and no more. */
  readonly maxRows?: number;
}

/** The rows that the layout is worked out from. */
const HEAD_ROWS = 300;
const GLIMPSE_ROWS = 6;
const GLIMPSE_COLUMNS = 200;

export async function readTable(
  { batches, firstRow, countRows, notes: formatNotes = [] }: Table,
  options: ReadOptions,
  { onGlimpse, maxRows = Infinity }: Observer,
): Promise<{ drafts: Draft[]; notes: string[] }> {
  let top: readonly Row[] = [];
  let started: { head: Head; layout: Layout; body: Body; glimpse: TablePreview } | undefined;
  let count = 0;

  function start(): NonNullable<typeof started> {
    const head = findHead(top.slice(0, HEAD_ROWS));
    const glimpse = glimpseOf(head);
    onGlimpse?.(glimpse);
    if (head.sample.length === 0 && top.length <= HEAD_ROWS) throw noRows();
    const layout = options.columns ? chosenLayout(head, options.columns) : layoutOf(head);
    glimpse.columns = layout.roles;
    const body = new Body(head, layout, options);
    for (const index of head.skipped) body.remarks.add(firstRow + index);
    body.add(top.slice(head.start), firstRow + head.start);
    return { head, layout, body, glimpse };
  }

  for await (const batch of batches) {
    if (started) started.body.add(batch, firstRow + count);
    else top = top.concat(batch);
    count += batch.length;
    if (!started && count > HEAD_ROWS) {
      started = start();
      if (started.body.isOneSeries && countRows && maxRows === Infinity)
        checkBarCount(await countRows());
    }
    if (count >= maxRows) break;
  }
  const { head, layout, body, glimpse } = started ?? start();
  const { drafts, notes } = finish(head, layout, body, options, glimpse);
  return { drafts, notes: [...formatNotes, ...body.remarks.sentences(), ...body.notes, ...notes] };
}

const noRows = (): Error => new NotPrices('The file has a header but no data rows with prices.');

function glimpseOf({ headings, sample, tickers }: Head): TablePreview {
  const shown = headings.slice(0, GLIMPSE_COLUMNS);
  return {
    headings: shown.map(({ text }, column) => `${text} ${tickers?.[column] ?? ''}`.trim()),
    rows: sample
      .slice(0, GLIMPSE_ROWS)
      .map((row) => shown.map((_, column) => textOf(row[column]).slice(0, 40))),
  };
}

function finish(
  { headings }: Head,
  layout: Layout,
  body: Body,
  options: ReadOptions,
  glimpse: TablePreview,
): { drafts: Draft[]; notes: string[] } {
  const { roles, owners } = layout;
  if (body.rows.length === 0) throw noRows();
  const rows = body.rows.take();
  const times = body.time.finish(rows);
  glimpse.dateOrder = times.dateOrder;
  const notes = [...times.notes];
  if (times.isLocal && !times.zoneName && body.zoneHint)
    notes.push(
      `Read the times as UTC, but their heading says ${body.zoneHint}: choose their zone.`,
    );

  const isNamed = roles.includes('close');
  const readers = [...body.numbers];
  const needed = readers.filter(([column]) => !isNamed || roles[column] !== 'extra');
  const isCommaLanguage = headings.some(
    ({ term }, column) => term?.isCommaLanguage && roles[column] !== 'extra',
  );
  const decimal = decimalMarkOf(
    needed.map(([, reader]) => reader),
    [...body.numbers.values()],
    isCommaLanguage,
  );
  if (readers.some(([, { mark, doubt }]) => mark ?? doubt)) glimpse.decimal = decimal;
  const columns = new Map(readers.map(([column, reader]) => [column, reader.finish(decimal)]));
  const numbers: Numbers = { headings, columns, time: times.values };

  if (!options.columns) {
    if (!isNamed) findPrices(numbers, roles);
    for (const owner of new Set(owners)) {
      const own = [...columns.keys()].filter((column) => owners[column] === owner);
      notes.push(...settleVolume(numbers, roles, own));
    }
    for (const [column, values] of columns) {
      if (roles[column] === 'extra' && (values.every(Number.isNaN) || isCounter(numbers, column)))
        roles[column] = 'ignore';
    }
    notes.push(...explain(numbers, roles, isNamed));
  }
  body.check();
  for (const [column, { fault, priceFault }] of readers) {
    if (priceFault && roles[column] === 'close') throw new Error(priceFault);
    if (fault && roles[column] === 'extra') notes.push(`${fault} Such cells have no value.`);
  }

  const spare = options.columns ? [] : [...columns.keys()].filter((n) => roles[n] === 'extra');
  const symbols = symbolsIn(body, roles, numbers, spare);
  const table = {
    ...numbers,
    ...layout,
    rows,
    symbols,
    zone: !times.isLocal ? undefined : times.zoneName ? zoneOf(times.zoneName) : body.zone,
    zoneName: times.zoneName ?? body.zoneName,
    changes: times.changes,
  };
  const drafts = draftsOf(table, options, notes);
  if (drafts.length === 0) throw noRows();
  glimpse.isTrades = drafts[0].isTrades;
  return { drafts, notes };
}

/** Says what was chosen, wherever the headings did not plainly say it. */
function explain({ headings }: Numbers, roles: readonly Role[], isNamed: boolean): string[] {
  const nameOf = (column: number): string =>
    headings[column].text ? quote(headings[column].text) : `column ${column + 1}`;
  const isPlain = isNamed && !means(headings[roles.indexOf('close')], 'bid', 'adjusted');
  const chosen = (isNamed ? (['close'] as const) : [...PRICES, 'volume' as const])
    .filter((role) => roles.includes(role))
    .map((role) => `${nameOf(roles.indexOf(role))} as the ${role}`);
  return isPlain ? [] : [`Read ${chosen.join(', ')}.`];
}

/** The column of symbols: the one so named, or else one that is found among the words and these numbers. */
function symbolsIn(
  body: Body,
  roles: Role[],
  { columns, time }: Numbers,
  spare: readonly number[],
): Labels | undefined {
  const named = body.texts.get(roles.indexOf('symbol'));
  if (named) return named.finish();
  // The side of a trade tells rows of one time apart as well.
  if (!body.isBars && roles.includes('volume')) return undefined;
  const numbers = new Map(spare.map((column) => [column, columns.get(column)!]));
  const close = columns.get(roles.indexOf('close'));
  const found = findSymbols({ texts: body.texts, numbers }, time, close);
  if (found) roles[found.column] = 'symbol';
  return found?.labels;
}
