/* The inputs that can be typed, or picked on the chart. */
import { Crosshair } from 'lucide-react';
import { type ReactElement, useEffect, useId, useState } from 'react';
import type { Picked } from '../../client/chart/view-state.ts';
import { formatTime } from '../../client/format.ts';
import { isDated } from '../../core/bars/calendar.ts';
import { DAY } from '../../core/bars/interval.ts';
import { UTC } from '../../core/bars/zone.ts';
import type { Labelled, NumberInput } from '../../core/engine/definition/input.ts';
import { messageOf } from '../../core/errors.ts';
import { useChart, useClock, useResults, useView } from '../chart/context.ts';
import { Field } from '../kit/field.tsx';
import { IconButton } from '../kit/icon-button.tsx';
import { TypedField } from '../kit/typed-field.tsx';

interface Props<Input> {
  readonly label: string;
  readonly input: Input;
  readonly value: number;
  readonly onChange: (value: number) => void;
}

/** While it is pressed, a click on the chart goes to `onPick`, which returns whether that was of use. */
function PickButton({
  label,
  onPick,
}: {
  readonly label: string;
  readonly onPick: (picked: Picked) => boolean;
}): ReactElement {
  const { view } = useChart();
  const owner = useId();
  const isPicking = useView(({ picking }) => picking?.owner === owner);

  useEffect(() => {
    if (!isPicking) return undefined;
    const stop = (): void =>
      view.setState(({ picking }) => (picking?.owner === owner ? { picking: undefined } : {}));
    const cancel = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      stop();
    };
    addEventListener('keydown', cancel, { capture: true });
    return (): void => {
      removeEventListener('keydown', cancel, { capture: true });
      stop();
    };
  }, [view, owner, isPicking]);

  function take(picked: Picked): void {
    if (onPick(picked)) view.setState({ picking: undefined });
  }
  return (
    <IconButton
      icon={Crosshair}
      label={`Pick ${label} on the chart`}
      aria-pressed={isPicking}
      onClick={() => view.setState({ picking: isPicking ? undefined : { owner, label, take } })}
    />
  );
}

export function PriceField(props: Props<NumberInput>): ReactElement {
  const {
    label,
    input: { min = -Infinity, max = Infinity },
    onChange,
  } = props;
  const decimals = useResults(({ loaded }) => loaded?.facts.decimals ?? 2);
  function take({ price }: Picked): boolean {
    if (Number.isNaN(price)) return false;
    onChange(Math.max(min, Math.min(max, Number(price.toFixed(Math.min(100, decimals))))));
    return true;
  }
  return <TypedField {...props} action={<PickButton label={label} onPick={take} />} />;
}

/** It is shown and read as the chart's own times are. */
export function TimeField({ label, input, value, onChange }: Props<Labelled>): ReactElement {
  const clock = useClock();
  const first = useResults(({ loaded }) => loaded?.facts.first ?? NaN);
  const [typed, setTyped] = useState<{ text: string; over: number; problem?: string }>();
  const shown =
    typed?.over === value ? typed : { text: formatTime(value, clock), problem: undefined };

  async function take(text: string): Promise<void> {
    const { interval, zone, calendar } = clock;
    const { parseTime } = await import('../../data/parse-time.ts');
    try {
      onChange(
        parseTime(text, interval < DAY ? zone : isDated(first, interval) ? UTC : calendar.zone),
      );
      setTyped(undefined);
    } catch (error) {
      setTyped({ text, over: value, problem: messageOf(error) });
    }
  }

  // Half a date is often another date, so it is taken only once it is finished.
  function finish(): void {
    if (typed?.over === value) void take(typed.text);
  }
  return (
    <Field
      label={label}
      hint={input.description}
      tooltip={input.tooltip}
      problem={shown.problem}
      action={<PickButton label={label} onPick={({ time }) => (onChange(time), true)} />}
    >
      {(control) => (
        <input
          {...control}
          className="input"
          value={shown.text}
          onChange={({ target }) => setTyped({ text: target.value, over: value })}
          onBlur={finish}
          onKeyDown={({ key }) => key === 'Enter' && finish()}
        />
      )}
    </Field>
  );
}
