import type * as z from 'zod';
import { type Access, FeedError, type Trouble } from './feed.ts';
import { sleep } from './waiting.ts';

/** What an exchange's answer says is wrong, in its own words. */
export interface Complaint {
  readonly words: string;
  /** Where the status alone does not tell. */
  readonly trouble?: Trouble;
}

export interface Host {
  readonly name: string;
  readonly base: string;
  /** The wait after a request of weight 1 that keeps within the rate limit, in milliseconds. */
  readonly spacing: number;
  readonly complaintIn: (body: unknown) => Complaint | undefined;
}

interface Request<Body> {
  readonly path: string;
  readonly query?: Readonly<Record<string, string | number | undefined>>;
  readonly weight?: number;
  readonly schema: z.ZodType<Body>;
  /** The market that it is about, for the message. */
  readonly subject?: string;
}

interface Failure extends Complaint {
  readonly trouble: Trouble;
  readonly isFinal?: boolean;
  readonly retryAfter?: number;
}

const TIME_OUT = 15_000;
const FIRST_BACK_OFF = 500;
/** A longer wait is reported, and not sat out. */
const LONGEST_WAIT = 30_000;
const BAN = 120_000;
const ATTEMPTS: Readonly<Record<Trouble, number>> = {
  RateLimited: 5,
  Unreachable: 3,
  TimedOut: 1,
  NotFound: 1,
  Refused: 1,
};

/** Plain GETs to one exchange, within its rate limit. No header is set, so a browser sends no preflight. */
export class Http {
  readonly #host: Host;
  readonly #base: string;
  readonly #pace: number;
  /** When the next request may start. */
  #freeAt = 0;

  constructor(host: Host, { endpoint = host.base, pace = 1 }: Access) {
    this.#host = host;
    this.#base = endpoint.replace(/\/+$/, '');
    this.#pace = pace;
  }

  async get<Body>(request: Request<Body>, signal: AbortSignal): Promise<Body> {
    for (let attempt = 1; ; attempt++) {
      await this.#takeTurn(request.weight ?? 1, signal);
      const outcome = await this.#attempt(request, signal);
      if ('body' in outcome) return outcome.body;
      const { trouble, isFinal, retryAfter } = outcome;
      // A page often cannot read Retry-After, nor even tell a 429 from an outage.
      const backOff = FIRST_BACK_OFF * 2 ** (trouble === 'RateLimited' ? attempt : attempt - 1);
      const isLast = isFinal || attempt >= ATTEMPTS[trouble];
      if (!isLast || trouble === 'RateLimited')
        this.#freeAt = Math.max(
          this.#freeAt,
          performance.now() + (retryAfter ?? backOff) * this.#pace,
        );
      if (isLast) throw this.#errorOf(outcome, request.subject);
    }
  }

  async #takeTurn(weight: number, signal: AbortSignal): Promise<void> {
    for (let wait; (wait = this.#freeAt - performance.now()) > 0;) {
      if (wait > LONGEST_WAIT * this.#pace)
        throw this.#errorOf({ trouble: 'RateLimited', words: '' });
      await sleep(wait, signal);
    }
    this.#freeAt = performance.now() + weight * this.#host.spacing * this.#pace;
  }

  async #attempt<Body>(
    { path, query = {}, schema }: Request<Body>,
    signal: AbortSignal,
  ): Promise<{ body: Body } | Failure> {
    const pairs = Object.entries(query).flatMap(([name, value]) =>
      value === undefined ? [] : [[name, String(value)]],
    );
    const url = this.#base + path + (pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : '');
    const attempt = new AbortController();
    const abort = (): void => attempt.abort();
    const timer = setTimeout(abort, TIME_OUT * this.#pace);
    signal.addEventListener('abort', abort);
    try {
      signal.throwIfAborted();
      const response = await fetch(url, {
        signal: attempt.signal,
        credentials: 'omit',
        referrerPolicy: 'no-referrer',
      });
      const body = jsonIn(await response.text());
      const complaint = this.#host.complaintIn(body);
      if (!response.ok || complaint) return failureOf(response, complaint);
      const checked = schema.safeParse(body);
      return checked.success
        ? { body: checked.data }
        : { trouble: 'Unreachable', words: 'its answer made no sense' };
    } catch {
      signal.throwIfAborted();
      return { trouble: attempt.signal.aborted ? 'TimedOut' : 'Unreachable', words: '' };
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
    }
  }

  #errorOf({ trouble, words }: Failure, subject: string = 'that'): FeedError {
    const { name } = this.#host;
    const wait = Math.max(1, Math.ceil((this.#freeAt - performance.now()) / this.#pace / 1000));
    const said = words
      .replaceAll(/\p{Cc}/gu, ' ')
      .slice(0, 200)
      .replace(/\.$/, '');
    const messages: Record<Trouble, string> = {
      NotFound: `The market ${subject} was not found on ${name}.`,
      TimedOut: `The request to ${name} timed out after ${TIME_OUT / 1000} seconds.`,
      RateLimited: `${name} has rate-limited these requests. Try again in ${wait} s.`,
      Unreachable: said
        ? `${name} is unreachable: ${said}.`
        : `${name} is unreachable. You may be offline, or it may be down or closed to your region.`,
      Refused: `${name} refused the request: ${said}.`,
    };
    return new FeedError(trouble, messages[trouble]);
  }
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function failureOf({ status, headers }: Response, complaint: Complaint | undefined): Failure {
  const words = complaint?.words ?? `it answered ${status}`;
  if (status === 429 || status === 418 || complaint?.trouble === 'RateLimited') {
    const header = headers.get('Retry-After') ?? '';
    const stated = /^\d+$/.test(header) ? 1000 * Number(header) : Date.parse(header) - Date.now();
    const retryAfter = stated >= 0 ? stated : status === 418 ? BAN : undefined;
    return { trouble: 'RateLimited', words, retryAfter, isFinal: status === 418 };
  }
  if (status === 403 || status === 451) return { trouble: 'Unreachable', words, isFinal: true };
  return { words, trouble: complaint?.trouble ?? (status >= 500 ? 'Unreachable' : 'Refused') };
}
