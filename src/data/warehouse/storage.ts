import { FeedError } from '../markets/feed.ts';
import type { Connection } from './connection.ts';

const TIME_OUT = 60_000;

/** Fetches a table's files. The token goes only to the addresses that the user gave. */
export class Storage {
  readonly #connection: Connection;
  readonly #trusted: readonly string[];

  constructor(connection: Connection) {
    this.#connection = connection;
    this.#trusted = [connection.url, connection.storage].flatMap((url) =>
      url ? new URL(url).origin : [],
    );
  }

  /** The address of a file that a table at `location` names. */
  addressOf(path: string, location: string): string {
    const { url, table, storage } = this.#connection;
    // A table that is read by its metadata file is wherever that was found.
    const served =
      storage ??
      (table === undefined ? /^(.*)\/metadata\/[^/]*$/.exec(url.split(/[?#]/)[0])?.[1] : undefined);
    const root = location.replace(/\/*$/, '/');
    const encoded = (key: string): string => key.split('/').map(encodeURIComponent).join('/');
    if (served && path.startsWith(root))
      return `${served.replace(/\/+$/, '')}/${encoded(path.slice(root.length).replace(/^\/+/, ''))}`;
    if (/^https?:/i.test(path)) return path;
    const [, scheme, bucket, key] = /^(s3[an]?|gs):\/\/([\w.-]+)\/(.*)$/.exec(path) ?? [];
    if (scheme === 'gs') return `https://storage.googleapis.com/${bucket}/${encoded(key)}`;
    if (scheme) return `https://${bucket}.s3.amazonaws.com/${encoded(key)}`;
    throw new Error(
      `The table's files are at ${location}, which is no web address. Give the address that serves that folder.`,
    );
  }

  async request(url: string, signal: AbortSignal, range?: string): Promise<Response> {
    const { token } = this.#connection;
    const { origin, host, pathname } = new URL(url);
    const headers = {
      ...(token && this.#trusted.includes(origin) && { Authorization: `Bearer ${token}` }),
      ...(range && { Range: range }),
    };
    const timeOut = AbortSignal.timeout(TIME_OUT);
    const response = await fetch(url, {
      headers,
      credentials: 'omit',
      signal: AbortSignal.any([signal, timeOut]),
    }).catch(() => {
      signal.throwIfAborted();
      throw timeOut.aborted
        ? new FeedError('TimedOut', `The request to ${host} timed out.`)
        : new FeedError(
            'Unreachable',
            `${host} is unreachable. In a browser, it must also allow this page by CORS.`,
          );
    });
    if (response.ok) return response;
    const { status } = response;
    if (status === 404) throw new FeedError('NotFound', `${pathname} was not found at ${host}.`);
    const advice =
      status === 401 || status === 403
        ? token
          ? ' Check the token.'
          : ' It may need a token.'
        : '';
    throw new FeedError('Refused', `${host} answered ${status}.${advice}`);
  }

  /** All of a file, or the bytes from one place up to another. */
  async read(
    url: string,
    signal: AbortSignal,
    range?: readonly [number, number],
  ): Promise<ArrayBuffer> {
    const response = await this.request(url, signal, range && `bytes=${range[0]}-${range[1] - 1}`);
    const bytes = await response.arrayBuffer().catch(() => {
      signal.throwIfAborted();
      throw new FeedError(
        'Unreachable',
        `The answer of ${new URL(url).host} broke off, or took over ${TIME_OUT / 1000} seconds.`,
      );
    });
    // A server that knows no ranges sends it all.
    return range && response.status !== 206 ? bytes.slice(...range) : bytes;
  }
}
