/* How a warehouse table is reached, and then what its columns are. */
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { inMarkets } from '../../client/sources/markets-client.ts';
import { EXCHANGE_IDS, EXCHANGES } from '../../data/markets/ticker.ts';
import {
  type Connection,
  connectionSchema,
  OPTIONAL_PARTS,
  type Part,
  PARTS,
  USUAL_COLUMNS,
} from '../../data/warehouse/connection.ts';
import { input } from '../../core/engine/definition/input.ts';
import { parse } from '../../core/engine/definition/schemas.ts';
import { messageOf } from '../../core/errors.ts';
import { Field } from '../kit/field.tsx';
import { type Choice, SelectField } from '../kit/select-field.tsx';
import { SessionFields } from '../kit/session-fields.tsx';
import { TypedField } from '../kit/typed-field.tsx';
import { zoneChoices } from '../kit/zones.ts';
import { connectionOf, hasTable, setTable } from '../../state/warehouses.ts';

const SCALE = input.float(1, {
  min: 1e-12,
  description: 'For integer prices: 100 if they are in cents.',
});
const UNITS = [
  ['s', 'Seconds'],
  ['ms', 'Milliseconds'],
  ['us', 'Microseconds'],
  ['ns', 'Nanoseconds'],
] as const;
const LABELS: Readonly<Record<Part, string>> = {
  symbol: 'Symbol',
  period: 'Period in seconds',
  time: 'Time',
  open: 'Open',
  high: 'High',
  low: 'Low',
  close: 'Close',
  volume: 'Volume',
};
const TEXTS = [
  ['url', 'Address', 'Of a REST catalog, or of a metadata.json file.'],
  ['table', 'Table in the catalog', 'Such as market.bars. Empty for a metadata file.'],
  ['warehouse', 'Warehouse', 'If the catalog has several.'],
  ['storage', 'Address of its files', 'If they are not where the metadata says.'],
  [
    'token',
    'Bearer token',
    'Kept in this browser, sent only to these addresses, and never exported.',
  ],
] as const;

interface Props {
  /** Of the table that is being changed, if any. */
  readonly name: string | undefined;
  readonly onDone: (name: string) => void;
}

export function TableForm({ name: former, onDone }: Props): ReactElement {
  const [name, setName] = useState(former ?? 'Bars');
  const [connection, setConnection] = useState<Connection>(
    former === undefined ? { url: '', timezone: 'UTC' } : connectionOf(former),
  );
  const [columns, setColumns] = useState<readonly string[]>();
  const [state, setState] = useState<{ isBusy?: boolean; problem?: string }>({});
  const connecting = useRef<AbortController>(undefined);
  useEffect(() => (): void => connecting.current?.abort(), []);
  const change = (changes: Partial<Connection>): void =>
    setConnection({ ...connection, ...changes });

  async function advance(): Promise<void> {
    if (
      name.includes(':') ||
      EXCHANGE_IDS.some((id) => id === name.toUpperCase()) ||
      (name !== former && hasTable(name))
    )
      throw new Error('Give it a name that no exchange or other table has, with no colon.');
    const checked = parse(connectionSchema, connection, 'The table');
    const { signal } = (connecting.current = new AbortController());
    if (!columns)
      return setColumns(
        await inMarkets(signal, (service, job) => service.tableColumns(job, checked)),
      );
    await inMarkets(signal, (service, job) => service.tableSymbols(job, checked));
    if (former !== undefined) setTable(former, undefined);
    setTable(name, checked);
    onDone(name);
  }

  return (
    <form
      className="dialog-body"
      onSubmit={(event) => {
        event.preventDefault();
        setState({ isBusy: true });
        advance().then(
          () => setState({}),
          (error: unknown) => setState({ problem: messageOf(error) }),
        );
      }}
    >
      {columns ? (
        <ColumnFields columns={columns} connection={connection} onChange={change} />
      ) : (
        <>
          <p className="muted">Read bars from an Apache Iceberg table.</p>
          <Field label="Name">
            {(control) => (
              <input
                {...control}
                className="input"
                required
                value={name}
                onChange={({ target }) => setName(target.value)}
              />
            )}
          </Field>
          {TEXTS.map(([key, label, hint]) => (
            <Field key={key} label={label} hint={hint}>
              {(control) => (
                <input
                  {...control}
                  className="input"
                  type={key === 'token' ? 'password' : 'text'}
                  autoComplete="off"
                  required={key === 'url'}
                  value={connection[key] ?? ''}
                  onChange={({ target }) => change({ [key]: target.value.trim() || undefined })}
                />
              )}
            </Field>
          ))}
        </>
      )}
      {state.problem && (
        <p className="problem" role="alert">
          {state.problem}
        </p>
      )}
      <div className="button-row">
        {columns && (
          <button type="button" className="button outlined" onClick={() => setColumns(undefined)}>
            Back
          </button>
        )}
        <button type="submit" className="button primary end" disabled={state.isBusy}>
          {state.isBusy ? 'Connecting…' : columns ? 'Save' : 'Connect'}
        </button>
      </div>
    </form>
  );
}

function ColumnFields({
  columns,
  connection,
  onChange,
}: {
  readonly columns: readonly string[];
  readonly connection: Connection;
  readonly onChange: (changes: Partial<Connection>) => void;
}): ReactElement {
  const named = columns.map((column): Choice => [column, column]);
  return (
    <>
      <p className="muted">Which of the table’s columns holds what?</p>
      {PARTS.map((part) => (
        <SelectField
          key={part}
          label={LABELS[part]}
          value={
            columns.find(
              (column) => column === (connection.columns?.[part] ?? USUAL_COLUMNS[part]),
            ) ?? ''
          }
          choices={[['', OPTIONAL_PARTS.includes(part) ? 'None' : 'Choose…'], ...named]}
          onChange={(column) => onChange({ columns: { ...connection.columns, [part]: column } })}
        />
      ))}
      <SelectField
        label="An integer time counts"
        value={connection.timeUnit ?? 'us'}
        choices={UNITS}
        onChange={(timeUnit) => onChange({ timeUnit })}
      />
      <TypedField
        label="Divide prices by"
        input={SCALE}
        value={connection.scale ?? 1}
        onChange={(scale) => onChange({ scale })}
      />
      <SessionFields
        session={connection.session}
        unset="All hours"
        onChange={(session) => onChange({ session })}
      />
      <SelectField
        label="Its days are those of"
        value={connection.timezone ?? 'UTC'}
        choices={zoneChoices(connection.timezone ?? 'UTC')}
        onChange={(timezone) => onChange({ timezone })}
      />
      <SelectField
        label="Fill gaps from"
        value={connection.fill ?? ''}
        choices={[
          ['', 'Nowhere'],
          ...EXCHANGE_IDS.filter((id) => id !== 'SIM').map((id) => [id, EXCHANGES[id]] as const),
        ]}
        onChange={(fill) => onChange({ fill: fill || undefined })}
      />
    </>
  );
}
