/* The user's warehouse tables. A workspace only names one, so no address or token leaves with it. */
import * as z from 'zod';
import { type Connection, connectionSchema } from '../data/warehouse/connection.ts';
import { storedState } from './stored.ts';

const warehousesSchema = z.looseObject({
  version: z.literal(1),
  /** By the name that the user gave. */
  tables: z.record(z.string(), connectionSchema),
});

export const useWarehouses = storedState<z.output<typeof warehousesSchema>>(
  'warehouses',
  warehousesSchema,
  () => ({ version: 1, tables: {} }),
);

export function hasTable(name: string): boolean {
  return Object.hasOwn(useWarehouses.getState().tables, name);
}

export function connectionOf(name: string): Connection {
  if (!hasTable(name)) throw new Error(`Add a table named “${name}” under Warehouse first.`);
  return useWarehouses.getState().tables[name];
}

/** Stores a table's connection, or with none forgets it. */
export function setTable(name: string, connection: Connection | undefined): void {
  useWarehouses.setState(({ tables: { [name]: _former, ...others } }) => ({
    tables: connection ? { ...others, [name]: connection } : others,
  }));
}
