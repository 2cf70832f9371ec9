import { useEffect, useState } from 'react';
import { whilePublished } from '../../client/chart/connection.ts';
import { type Results, useResults } from '../../client/chart/results.ts';
import { useTrades } from '../../client/chart/trades.ts';
import { messageOf } from '../../core/errors.ts';
import type { SignalReport } from '../../host/protocol.ts';
import { useSetup } from './setup.ts';

const PAUSE_MILLISECONDS = 100;

const barsOf = ({ market }: Results): string => `${market?.epoch} ${market?.facts.count}`;

/** Tests again whenever the rules, an indicator or the number of bars changes, and puts the trades on the chart. */
export function useSignalTest(
  entry: string | undefined,
  exit: string | undefined,
): { report?: SignalReport; problem?: string } {
  const { side, fee, stop, target, holdOut } = useSetup();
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
      const { market } = useResults.getState();
      const tested = await whilePublished((client) =>
        client.testSignals(entry!, exit!, rules),
      ).then(
        (report) => ({ report }),
        (error: unknown) => ({ report: undefined, problem: messageOf(error) }),
      );
      if (!isWanted) return;
      useTrades.setState({
        tested: market && tested.report && { ...market, trades: tested.report.trades },
      });
      setOutcome(tested);
    }
    const schedule = (): void => void (timer ??= setTimeout(() => void test(), PAUSE_MILLISECONDS));
    const unsubscribe = useResults.subscribe((now, before) => {
      if (now.instances !== before.instances || barsOf(now) !== barsOf(before)) schedule();
    });
    schedule();
    return (): void => {
      isWanted = false;
      unsubscribe();
      clearTimeout(timer);
      useTrades.setState({ tested: undefined });
    };
  }, [entry, exit, side, fee, stop, target, holdOut]);
  return entry && exit ? outcome : {};
}
