import { TrialStore } from './trial-store.ts';
import { syntheticBars } from '../../core/bars/synthetic.ts';
import type { Definition } from '../../core/engine/definition/indicator.ts';
import type { Formula } from '../../core/engine/formula.ts';
import { Graph } from '../../core/engine/graph/graph.ts';
import { createStudy, drawnSeries } from '../../core/engine/study.ts';
import type { UserScript } from './compile.ts';
import { worldOf } from './world.ts';

/** What one node of an indicator costs. Arithmetic that is fused into a node counts with it. */
export interface Cost {
  readonly node: string;
  readonly line?: number;
  readonly nanoseconds: number;
}

const BARS = 50_000;
/** A browser's clock is coarse, so passes are added up until they have taken this long. */
const MILLISECONDS = 150;

const KINDS: Readonly<Partial<Record<string, string>>> = {
  call: 'arithmetic',
  eachBar: 'bar-by-bar step',
  sketch: 'sketch',
  pine: 'Pine program',
  recur: 'recurrence',
  rolling: 'sliding window',
  ranked: 'rank window',
  scan: 'scanned window',
  weighted: 'weighted window',
  seasonal: 'seasonal mean',
};

function nameOf({ signature }: Formula): string {
  const [kind, size] = signature.split(' ');
  const isSized = ['rolling', 'ranked', 'scan', 'weighted', 'seasonal'].includes(kind);
  return isSized ? `${KINDS[kind]} of ${size}` : (KINDS[kind] ?? signature);
}

/** The nanoseconds for one bar of each node of a script at its defaults, once its loops are warm. */
export function costsOf(
  script: UserScript,
  others: readonly Definition[],
  onProgress: () => void,
): Cost[] {
  const study = script.traced(() => createStudy(script.compile(), {}, worldOf(others, new Map())));
  const bars = new TrialStore(syntheticBars(BARS, 1));
  const graph = new Graph(bars, () => bars);
  graph.onProgress = onProgress;
  graph.record(
    drawnSeries(study).map(({ formula }) => formula),
    study.compiler,
  );

  function passes(): Map<Formula, number>[] {
    const profiles = [];
    for (const start = performance.now(); performance.now() - start < MILLISECONDS;)
      profiles.push(graph.profile());
    return profiles;
  }

  passes();
  const warm = passes();
  return [...warm[0].keys()].map((formula) => {
    const milliseconds =
      warm.reduce((sum, profile) => sum + profile.get(formula)!, 0) / warm.length;
    return { node: nameOf(formula), line: formula.line, nanoseconds: (milliseconds * 1e6) / BARS };
  });
}
