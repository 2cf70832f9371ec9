import { ChevronDown } from 'lucide-react';
import { Popover } from 'radix-ui';
import { type ReactElement, useState } from 'react';
import { formatInterval, parseInterval } from '../../core/bars/interval.ts';
import { canResample } from '../../core/bars/resample.ts';
import { isFetched } from '../../data/data-source.ts';
import { finestStep } from '../../data/markets/ticker.ts';
import { messageOf } from '../../core/errors.ts';
import { showData } from '../../state/workspace/store.ts';
import { useDocument, useResults } from '../chart/context.ts';

/** What a table holds is known only once it is asked. */
const FINEST_TABLE_STEP = 1000;
const USUAL = ['1s', '1m', '5m', '15m', '30m', '1h', '4h', '1d', '1w', '1M', '3M', '12M'];

/** Chooses how long a bar is: as in the data, or anything coarser. */
export function IntervalMenu(): ReactElement | undefined {
  const source = useDocument((saved) => saved.data);
  const loadedStep = useResults(({ loaded }) => loaded?.step);
  const step =
    source.kind === 'market'
      ? finestStep(source.exchange)
      : source.kind === 'warehouse'
        ? FINEST_TABLE_STEP
        : loadedStep;
  const [isOpen, setOpen] = useState(false);
  const [problem, setProblem] = useState<string>();
  if (step === undefined) return undefined;
  const own = formatInterval(step);
  const current = source.interval ?? own;

  function choose(text: string): void {
    try {
      const interval = text === own ? own : parseInterval(text).text;
      if (interval !== own && !canResample(step!, interval))
        throw new RangeError(`This data has nothing finer than ${own}.`);
      showData(
        interval === own && !isFetched(source)
          ? { ...source, interval: undefined }
          : { ...source, interval },
        interval,
      );
      setOpen(false);
    } catch (error) {
      setProblem(messageOf(error));
    }
  }

  return (
    <Popover.Root open={isOpen} onOpenChange={(open) => (setOpen(open), setProblem(undefined))}>
      <Popover.Trigger className="button" aria-label={`Interval: ${current}`}>
        {current} <ChevronDown className="muted roomy" />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="floating interval-menu"
          aria-label="Interval"
          align="start"
          sideOffset={6}
          collisionPadding={8}
        >
          {[...new Set([own, ...USUAL.filter((usual) => canResample(step, usual))])].map(
            (interval) => (
              <button
                key={interval}
                type="button"
                className="button"
                aria-pressed={interval === current}
                onClick={() => choose(interval)}
              >
                {interval}
              </button>
            ),
          )}
          <input
            className="input"
            aria-label="Another interval"
            aria-invalid={problem !== undefined}
            placeholder="Another, such as 2w"
            onKeyDown={({ key, currentTarget }) =>
              key === 'Enter' && choose(currentTarget.value.trim())
            }
          />
          {problem && (
            <p className="problem" role="alert">
              {problem}
            </p>
          )}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
