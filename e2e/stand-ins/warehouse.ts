/* An object store and a REST catalog on loopback, over the tables of test-data/warehouse.zip. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { unzipSync } from 'fflate';

export interface WarehouseStandIn {
  readonly origin: string;
  readonly files: Record<string, Uint8Array>;
  readonly log: { path: string; bytes: number; authorization: string | undefined }[];
  /** The address of a table's latest metadata file. */
  readonly metadataOf: (table: string) => string;
  /** While it is set, each file breaks off after its first byte. */
  isCutting: boolean;
  readonly stop: () => void;
}

/** With a token, it answers no request that lacks it. */
export async function startWarehouse(token?: string): Promise<WarehouseStandIn> {
  const files = unzipSync(readFileSync('test-data/warehouse.zip'));
  const log: WarehouseStandIn['log'] = [];
  const latest = (table: string): string | undefined =>
    Object.keys(files)
      .filter((path) => path.startsWith(`${table}/`) && path.endsWith('.json'))
      .toSorted()
      .at(-1);

  const server = createServer(({ url, method, headers }, response) => {
    const path = decodeURIComponent(url!.slice(1).split('?')[0]);
    const cors = {
      'Access-Control-Allow-Origin': '*',
      'Access-Control-Allow-Headers': 'authorization, range',
    };
    if (method === 'OPTIONS') return void response.writeHead(204, cors).end();
    if (token && headers.authorization !== `Bearer ${token}`)
      return void response.writeHead(401, cors).end();
    const json = (body: string): void =>
      void response.writeHead(200, { ...cors, 'Content-Type': 'application/json' }).end(body);
    if (path === 'v1/config') return json('{"defaults":{},"overrides":{"prefix":"main"}}');
    const table = latest(/^v1\/main\/namespaces\/market\/tables\/(.*)$/.exec(path)?.[1] ?? '');
    if (table) return json(`{"metadata":${Buffer.from(files[table]).toString()}}`);

    if (!Object.hasOwn(files, path)) return void response.writeHead(404, cors).end();
    const [, from, to] = /bytes=(\d+)-(\d+)/.exec(headers.range ?? '') ?? [];
    const body = from ? files[path].subarray(+from, +to + 1) : files[path];
    log.push({ path, bytes: body.length, authorization: headers.authorization });
    response.writeHead(from ? 206 : 200, cors);
    if (standIn.isCutting) response.write(body.subarray(0, 1), () => response.destroy());
    else response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const standIn: WarehouseStandIn = {
    isCutting: false,
    origin,
    files,
    log,
    metadataOf: (table) => `${origin}/${latest(table)}`,
    stop: () => server.close().closeAllConnections(),
  };
  return standIn;
}

/** The share of a table's data bytes that has been fetched. */
export function fetchedShare({ files, log }: WarehouseStandIn, table: string): number {
  const isData = (path: string): boolean => path.startsWith(`${table}/data/`);
  const total = Object.entries(files).reduce(
    (sum, [path, bytes]) => sum + (isData(path) ? bytes.length : 0),
    0,
  );
  return log.reduce((sum, { path, bytes }) => sum + (isData(path) ? bytes : 0), 0) / total;
}
