/* A table's metadata, from a file or from a REST catalog. */
import { IcebergRestCatalog } from 'iceberg-js';
import * as z from 'zod';
import type { Connection } from './connection.ts';
import type { Storage } from './storage.ts';

const schema = z.object({
  'schema-id': z.number().optional(),
  fields: z.array(z.object({ id: z.number(), name: z.string(), type: z.unknown() })),
});
const partitionField = z.object({
  name: z.string(),
  'source-id': z.number(),
  transform: z.string(),
});

const metadataSchema = z.object({
  'format-version': z.number(),
  location: z.string(),
  'current-schema-id': z.number().optional(),
  schemas: z.array(schema).optional(),
  schema: schema.optional(),
  'partition-specs': z
    .array(z.object({ 'spec-id': z.number(), fields: z.array(partitionField) }))
    .default([]),
  'current-snapshot-id': z.number().nullish(),
  snapshots: z
    .array(z.object({ 'snapshot-id': z.number(), 'manifest-list': z.string() }))
    .default([]),
});

export interface Column {
  readonly id: number;
  readonly name: string;
  readonly type: string;
}

export type PartitionField = z.output<typeof partitionField>;

export interface Metadata {
  readonly location: string;
  readonly columns: readonly Column[];
  readonly specs: ReadonlyMap<number, readonly PartitionField[]>;
  /** Absent from a table that has never been written to. */
  readonly manifestList: string | undefined;
}

const LATEST_VERSION = 3;

export async function loadMetadata(
  connection: Connection,
  storage: Storage,
  signal: AbortSignal,
): Promise<Metadata> {
  const { url, table } = connection;
  const found =
    table === undefined
      ? await fromFile(url, storage, signal)
      : await fromCatalog(connection, table, storage, signal);
  const metadata = metadataSchema.safeParse(found).data;
  const current =
    metadata?.schemas?.find((one) => one['schema-id'] === metadata['current-schema-id']) ??
    metadata?.schema;
  if (!metadata || !current)
    throw new Error(
      "This is not an Iceberg table's metadata. Give the address of a .metadata.json file, or a catalog's with a table.",
    );
  if (metadata['format-version'] > LATEST_VERSION)
    throw new Error(`Iceberg's format ${metadata['format-version']} cannot be read.`);
  return {
    location: metadata.location,
    columns: current.fields.flatMap(({ id, name, type }) =>
      typeof type === 'string' ? { id, name, type } : [],
    ),
    specs: new Map(metadata['partition-specs'].map((spec) => [spec['spec-id'], spec.fields])),
    manifestList: metadata.snapshots.find(
      (snapshot) => snapshot['snapshot-id'] === metadata['current-snapshot-id'],
    )?.['manifest-list'],
  };
}

async function fromFile(url: string, storage: Storage, signal: AbortSignal): Promise<unknown> {
  const bytes = await storage.read(url, signal);
  const stream = new Blob([bytes]).stream();
  const isPacked = new Uint8Array(bytes)[0] === 0x1f;
  return new Response(isPacked ? stream.pipeThrough(new DecompressionStream('gzip')) : stream)
    .json()
    .catch(() => undefined);
}

async function fromCatalog(
  { url, warehouse }: Connection,
  table: string,
  storage: Storage,
  signal: AbortSignal,
): Promise<unknown> {
  const baseUrl = url.replace(/(\/v1)?\/*$/, '');
  const parts = table.split('.').map(encodeURIComponent);
  if (parts.length < 2) throw new Error('Name the table with its namespace, as in market.bars.');
  // A catalog says here what goes before its paths.
  const config = await storage
    .request(
      `${baseUrl}/v1/config${warehouse ? `?warehouse=${encodeURIComponent(warehouse)}` : ''}`,
      signal,
    )
    .then((response) => response.json() as Promise<Record<string, { prefix?: string } | undefined>>)
    .catch(() => undefined);
  const catalog = new IcebergRestCatalog({
    baseUrl,
    catalogName:
      config?.overrides?.prefix ?? config?.defaults?.prefix ?? (config ? undefined : warehouse),
    fetch: (address) => storage.request(address as string, signal),
  });
  return catalog.loadTable({ namespace: parts.slice(0, -1), name: parts.at(-1)! });
}
