import { useEffect } from 'react';
import type { StudyView } from '../../client/chart/studies.ts';
import { useChart, useStudies, useView } from '../chart/context.ts';

/** A report reads every bar, which is too much for every tick. */
const PAUSE_MILLISECONDS = 250;

/** The chart's strategies, and the one that is reported: the user's pick, or else the latest. */
export function useStrategies(): { all: StudyView[]; shown: StudyView | undefined } {
  const picked = useView((view) => view.pickedStrategy);
  const all = useStudies().filter(
    ({ isStrategy, instance, problem }) => isStrategy && instance.visible && !problem,
  );
  return { all, shown: all.find(({ instance }) => instance.id === picked) ?? all.at(-1) };
}

/** Keeps the chart's view supplied with that strategy's report. */
export function useStrategyReports(): void {
  const chart = useChart();
  const instance = useStrategies().shown?.instance.id;
  useEffect(() => {
    if (instance === undefined) return undefined;
    let [isWanted, isBusy, isStale] = [true, false, false];
    async function refresh(): Promise<void> {
      isStale = true;
      if (isBusy) return;
      for (isBusy = true; isStale;) {
        if (!isWanted) return;
        isStale = false;
        const began = performance.now();
        const strategy = await chart.connection.whilePublished(
          async (client, { epoch, prepended }) => {
            const report = await client.strategyReport(instance!);
            return report && { ...report, epoch, prepended, instance: instance! };
          },
        );
        if (isWanted && strategy) chart.view.setState({ strategy });
        const pause = Math.max(PAUSE_MILLISECONDS, 3 * (performance.now() - began));
        await new Promise((resolve) => setTimeout(resolve, pause));
      }
      isBusy = false;
    }
    const unsubscribe = chart.results.subscribe(() => void refresh());
    void refresh();
    return (): void => {
      isWanted = false;
      unsubscribe();
      chart.view.setState({ strategy: undefined });
    };
  }, [chart, instance]);
}
