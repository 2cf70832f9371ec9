import { type ReactElement, useEffect, useState } from 'react';
import { inMarkets } from '../../client/sources/markets-client.ts';
import { isInterval, parseInterval } from '../../core/bars/interval.ts';
import { messageOf } from '../../core/errors.ts';
import { Field } from '../kit/field.tsx';
import { Modal } from '../kit/modal.tsx';
import { SelectField } from '../kit/select-field.tsx';
import { closeDialog, usePanels } from '../../state/panels.ts';
import { showData } from '../../state/workspace/store.ts';
import { connectionOf, setTable, useWarehouses } from '../../state/warehouses.ts';
import { TableForm } from './table-form.tsx';

export default function WarehouseDialog(): ReactElement {
  const names = Object.keys(useWarehouses(({ tables }) => tables));
  const [chosen, setChosen] = useState<string>();
  const [form, setForm] = useState<{ readonly name?: string }>();
  const name = names.find((one) => one === chosen) ?? names.at(0);
  return (
    <Modal title="Warehouse" className="wide-fields" onClose={closeDialog}>
      {form || name === undefined ? (
        <TableForm name={form?.name} onDone={(saved) => (setChosen(saved), setForm(undefined))} />
      ) : (
        <div className="dialog-body">
          <SelectField
            label="Table"
            value={name}
            choices={names.map((one) => [one, one])}
            onChange={setChosen}
          />
          <SymbolForm key={name} table={name} />
          <div className="button-row">
            <button type="button" className="button outlined" onClick={() => setForm({ name })}>
              Edit
            </button>
            <button
              type="button"
              className="button outlined"
              onClick={() => setTable(name, undefined)}
            >
              Forget
            </button>
            <button type="button" className="button outlined end" onClick={() => setForm({})}>
              Add another table
            </button>
          </div>
        </div>
      )}
    </Modal>
  );
}

function SymbolForm({ table }: { readonly table: string }): ReactElement {
  const [listed, setListed] = useState<{ symbols?: readonly string[]; problem?: string }>({});
  const [typed, setTyped] = useState<string>();
  const [interval, setInterval] = useState('1h');
  const symbol = typed ?? listed.symbols?.at(0) ?? '';
  useEffect(() => {
    const cancel = new AbortController();
    inMarkets(cancel.signal, (service, job) => service.tableSymbols(job, connectionOf(table))).then(
      setListed,
      (error: unknown) => cancel.signal.aborted || setListed({ problem: messageOf(error) }),
    );
    return (): void => cancel.abort();
  }, [table]);

  return (
    <form
      className="inline-form"
      onSubmit={(event) => {
        event.preventDefault();
        showData({
          kind: 'warehouse',
          table,
          symbol: symbol.trim(),
          interval: parseInterval(interval).text,
        });
        usePanels.setState({ view: 'chart', dialog: undefined });
      }}
    >
      <Field
        label="Symbol"
        hint={`A script names it “${table}:${symbol}”.`}
        problem={listed.problem}
      >
        {(control) => (
          <input
            {...control}
            className="input"
            list="table-symbols"
            required
            value={symbol}
            onChange={({ target }) => setTyped(target.value)}
          />
        )}
      </Field>
      <datalist id="table-symbols">
        {listed.symbols?.map((one) => (
          <option key={one}>{one}</option>
        ))}
      </datalist>
      <Field
        label="Interval"
        problem={isInterval(interval) ? undefined : 'Write an interval such as 15m, 4h or 1d.'}
      >
        {(control) => (
          <input
            {...control}
            className="input"
            value={interval}
            onChange={({ target }) => setInterval(target.value.trim())}
          />
        )}
      </Field>
      <button type="submit" className="button primary" disabled={!isInterval(interval)}>
        Show on the chart
      </button>
    </form>
  );
}
