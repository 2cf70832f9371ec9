import { useEffect, useState } from 'react';
import type { Results } from '../../client/chart/results.ts';
import { messageOf } from '../../core/errors.ts';
import type { SignalReport } from '../../host/protocol.ts';
import { useChart } from '../chart/context.ts';
import { useSetup } from './setup.ts';

const PAUSE_MILLISECONDS = 100;

const barsOf = ({ loaded }: Results): string => `${loaded?.epoch} ${loaded?.facts.count}`;

/** Tests again whenever the rules, an indicator or the number of bars changes, and puts the trades on the chart. */
export function useSignalTest(
  entry: string | undefined,
  exit: string | undefined,
): { report?: SignalReport; problem?: string } {
  const { side, fee, stop, target, holdOut } = useSetup();
  const chart = useChart();
  const [outcome, setOutcome] = useState({});
  useEffect(() => {
    if (!entry || !exit) return undefined;
    const rules = {
      side,
      fee: fee / 100,
      stop: stop / 100,
      target: target / 100,
      holdOut: holdOut / 100,
    };
    let isWanted = true;
    let timer: ReturnType<typeof setTimeout> | undefined;

    async function test(): Promise<void> {
      timer = undefined;
      const { loaded } = chart;
      const tested = await chart.connection
        .whilePublished((client) => client.testSignals(entry!, exit!, rules))
        .then(
          (report) => ({ report }),
          (error: unknown) => ({ report: undefined, problem: messageOf(error) }),
        );
      if (!isWanted) return;
      chart.view.setState({
        tested: loaded && tested.report && { ...loaded, trades: tested.report.trades },
      });
      setOutcome(tested);
    }
    const schedule = (): void => void (timer ??= setTimeout(() => void test(), PAUSE_MILLISECONDS));
    const unsubscribe = chart.results.subscribe((now, before) => {
      if (now.instances !== before.instances || barsOf(now) !== barsOf(before)) schedule();
    });
    schedule();
    return (): void => {
      isWanted = false;
      unsubscribe();
      clearTimeout(timer);
      chart.view.setState({ tested: undefined });
    };
  }, [chart, entry, exit, side, fee, stop, target, holdOut]);
  return entry && exit ? outcome : {};
}
