/* The data files of a table's current snapshot. */
import { avroMetadata } from 'icebird/src/avro/avro.metadata.js';
import { avroRead } from 'icebird/src/avro/avro.read.js';
import * as z from 'zod';
import { messageOf } from '../../core/errors.ts';
import { Shared } from '../markets/waiting.ts';
import type { Part } from './connection.ts';
import type { Mapping, Value } from './mapping.ts';
import type { Metadata } from './metadata.ts';
import {
  boundsOf,
  decodeBound,
  type Extent,
  mayHold,
  partitionExtent,
  type Wanted,
} from './prune.ts';
import type { Storage } from './storage.ts';

export interface DataFile extends Extent {
  readonly url: string;
  readonly size: number;
  /** Of two rows for one bar, the one that was written later counts. */
  readonly sequence: number;
  /** What its partition says of every row. The file itself may lack those columns. */
  readonly constants: Partial<Record<Part, Value>>;
}

const count = z.coerce.number();
const bytes = z.instanceof(Uint8Array);
const boundList = z.array(z.object({ key: z.number(), value: bytes })).default([]);

const manifestSchema = z.object({
  manifest_path: z.string(),
  partition_spec_id: z.number(),
  content: z.number().default(0),
  sequence_number: count.default(0),
  partitions: z
    .array(z.object({ lower_bound: bytes.optional(), upper_bound: bytes.optional() }))
    .default([]),
});
const entrySchema = z.object({
  status: z.number(),
  sequence_number: count.optional(),
  data_file: z.object({
    content: z.number().default(0),
    file_path: z.string(),
    file_format: z.string(),
    file_size_in_bytes: count,
    partition: z.record(z.string(), z.unknown()).default({}),
    lower_bounds: boundList,
    upper_bounds: boundList,
  }),
});

type Manifest = z.output<typeof manifestSchema>;

const DATA = 0;
const REMOVED = 2;
const AT_ONCE = 8;

/** Works through a list a few at a time. */
export async function inBatches<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let at = 0; at < items.length; at += AT_ONCE)
    results.push(...(await Promise.all(items.slice(at, at + AT_ONCE).map(work))));
  return results;
}

export class Manifests {
  readonly #metadata: Metadata;
  readonly #mapping: Mapping;
  readonly #storage: Storage;
  /** By path. They never change. */
  readonly #records = new Map<string, unknown[]>();
  readonly #files = new WeakMap<Manifest, DataFile[]>();
  readonly #fetching = new Shared<unknown[]>();

  constructor(metadata: Metadata, mapping: Mapping, storage: Storage) {
    this.#metadata = metadata;
    this.#mapping = mapping;
    this.#storage = storage;
  }

  /** The files that may hold what is wanted, or else all; the earliest written first. */
  async files(wanted: Wanted | undefined, signal: AbortSignal): Promise<DataFile[]> {
    const { manifestList, specs } = this.#metadata;
    const manifests =
      manifestList === undefined ? [] : await this.#read(manifestList, manifestSchema, signal);
    const isNeeded = ({ content, partition_spec_id: spec, partitions }: Manifest): boolean => {
      const extent = partitionExtent(this.#mapping, specs.get(spec) ?? [], (_, index, type) => [
        decodeBound(partitions.at(index)?.lower_bound, type),
        decodeBound(partitions.at(index)?.upper_bound, type),
      ]);
      // Manifests of deletes are always read, so that the table is refused as a whole.
      return content !== DATA || !wanted || mayHold(extent, wanted);
    };
    const files = await inBatches(manifests.filter(isNeeded), async (manifest) => {
      const own = this.#files.get(manifest) ?? (await this.#filesOf(manifest, signal));
      this.#files.set(manifest, own);
      return own;
    });
    return files
      .flat()
      .filter((file) => !wanted || mayHold(file, wanted))
      .toSorted((a, b) => a.sequence - b.sequence);
  }

  async #filesOf(manifest: Manifest, signal: AbortSignal): Promise<DataFile[]> {
    const mapping = this.#mapping;
    const { location, specs } = this.#metadata;
    const fields = specs.get(manifest.partition_spec_id) ?? [];
    const entries = await this.#read(manifest.manifest_path, entrySchema, signal);
    return entries
      .filter(({ status }) => status !== REMOVED)
      .map(({ sequence_number: sequence = manifest.sequence_number, data_file: file }) => {
        if (manifest.content !== DATA || file.content !== DATA) {
          throw new Error(
            `The table ${location.replace(/\/$/, '').split('/').at(-1)} has delete files, which cannot be applied here. Compact it, as with rewrite_data_files, and read it again.`,
          );
        }
        if (file.file_format.toUpperCase() !== 'PARQUET')
          throw new Error(`The table has ${file.file_format} files. Only Parquet can be read.`);

        // Avro may have respelled a field's name, but keeps their order.
        const values = Object.values(file.partition);
        const { bounds, admits } = partitionExtent(mapping, fields, (_, index) => [
          values[index],
          values[index],
        ]);
        const constants: DataFile['constants'] = {};
        for (const [part, { id, type }] of mapping.columns) {
          const identity = fields.findIndex(
            (field) => field['source-id'] === id && field.transform === 'identity',
          );
          const [lowest, highest] = [file.lower_bounds, file.upper_bounds].map((list) =>
            decodeBound(list.find(({ key }) => key === id)?.value, type),
          );
          if (identity >= 0) constants[part] = mapping.valueOf(part, values[identity]);
          else if (lowest !== undefined && highest !== undefined)
            bounds[part] = boundsOf(mapping, part, lowest, highest);
        }
        return {
          url: this.#storage.addressOf(file.file_path, location),
          size: file.file_size_in_bytes,
          sequence,
          constants,
          bounds,
          admits,
        };
      });
  }

  async #read<Record>(
    path: string,
    schema: z.ZodType<Record>,
    signal: AbortSignal,
  ): Promise<Record[]> {
    const records =
      this.#records.get(path) ??
      (await this.#fetching.run(path, signal, (shared) => this.#fetch(path, schema, shared)));
    return records as Record[];
  }

  async #fetch(path: string, schema: z.ZodType, signal: AbortSignal): Promise<unknown[]> {
    const view = new DataView(
      await this.#storage.read(this.#storage.addressOf(path, this.#metadata.location), signal),
    );
    try {
      const reader = { view, offset: 0 };
      const records = avroRead({ reader, ...avroMetadata(reader) }).map((record) =>
        schema.parse(record),
      );
      this.#records.set(path, records);
      return records;
    } catch (cause) {
      const reason =
        cause instanceof z.ZodError ? 'it lacks what a manifest has' : messageOf(cause);
      throw new Error(`The manifest ${path.split('/').at(-1)} cannot be read: ${reason}.`, {
        cause,
      });
    }
  }
}
