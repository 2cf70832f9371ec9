import { type ReactElement, useEffect, useState } from 'react';
import { FIELDS } from '../../core/bars/bars.ts';
import { areDates, calendarOf } from '../../core/bars/calendar.ts';
import { DAY, MINUTE } from '../../core/bars/interval.ts';
import { placeName } from '../../core/bars/session-names.ts';
import { UTC } from '../../core/bars/zone.ts';
import { previewFiles, type Review } from '../../client/sources/open-file.ts';
import type { Attempt, FirstBars } from '../../data/files/importer.ts';
import type { ReadOptions, Role } from '../../data/files/options.ts';
import { messageOf } from '../../core/errors.ts';
import { type Clock, formatTime } from '../../client/format.ts';
import { GlimpseTable } from './glimpse-table.tsx';
import { OptionFields } from './option-fields.tsx';

interface Props {
  readonly review: Review;
  readonly onOpen: (review: Review) => void;
}

/** Every choice in reading a file, with the first bars that come of them. */
export function Preview({ review, onOpen }: Props): ReactElement {
  // The preview reads only the top of a file, which may not show what the whole of it did.
  const [options, setOptions] = useState<ReadOptions>({
    dateOrder: review.glimpse?.dateOrder,
    ...review.options,
  });
  const [outcome, setOutcome] = useState<Attempt<FirstBars>>();
  const { files } = review;

  useEffect(() => {
    let isWanted = true;
    void previewFiles({ files, options })
      .catch((error: unknown) => ({
        glimpse: undefined,
        problem: messageOf(error),
        question: undefined,
      }))
      .then((result) => isWanted && setOutcome(result));
    return (): void => void (isWanted = false);
  }, [files, options]);

  const glimpse = outcome?.glimpse ?? review.glimpse;
  const roles = options.columns ?? glimpse?.columns ?? glimpse?.headings.map((): Role => 'ignore');
  const change = (more: ReadOptions): void => setOptions({ ...options, ...more });
  return (
    <form
      className="dialog-body"
      onSubmit={(event) => {
        event.preventDefault();
        onOpen({ ...review, options });
      }}
    >
      {glimpse && (
        <GlimpseTable glimpse={glimpse} roles={roles} onChange={(columns) => change({ columns })} />
      )}
      <OptionFields options={options} glimpse={glimpse} onChange={change} />
      <h3 className="eyebrow">It reads as</h3>
      {!outcome ? (
        <progress aria-label="Reading" />
      ) : 'problem' in outcome ? (
        <p className="problem" role="alert">
          {outcome.problem}
        </p>
      ) : (
        <Result taste={outcome.value} notes={outcome.notes} />
      )}
      <div className="button-row">
        <button
          type="submit"
          className="button primary end"
          disabled={!outcome || ('problem' in outcome && !outcome.question?.answers.length)}
        >
          Open
        </button>
      </div>
    </form>
  );
}

function Result({
  taste: { bars, facts, names },
  notes,
}: {
  readonly taste: FirstBars;
  readonly notes: readonly string[];
}): ReactElement {
  const fields = FIELDS.slice(1);
  const calendar = calendarOf(facts);
  const { interval = DAY } = facts;
  const zones = new Set([UTC, calendar.zone]);
  const clocks: [heading: string, clock: Clock][] = areDates(bars.time)
    ? [['date', { interval: Math.max(interval, DAY) }]]
    : [...zones].map((zone) => [
        `time (${placeName(zone.name)})`,
        { interval: Math.min(interval, MINUTE), zone },
      ]);
  const symbols = `${names.length} symbols: ${names.slice(0, 6).join(', ')}${names.length > 6 ? ', …' : '.'}`;
  return (
    <>
      <div className="scrolling-table" role="region" aria-label="The first bars" tabIndex={0}>
        <table className="data-table">
          <thead>
            <tr>
              {[...clocks.map(([heading]) => heading), ...fields].map((field) => (
                <th key={field} scope="col">
                  {field}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {Array.from(bars.time, (time, bar) => (
              <tr key={time}>
                {clocks.map(([heading, clock]) => (
                  <td key={heading}>{formatTime(time, clock)}</td>
                ))}
                {fields.map((field) => (
                  <td key={field}>
                    {Number.isNaN(bars[field][bar])
                      ? '–'
                      : Number(bars[field][bar].toPrecision(12))}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p className="muted">{[...(names.length > 1 ? [symbols] : []), ...notes].join(' ')}</p>
    </>
  );
}
