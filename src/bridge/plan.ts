import { mapValues } from '../engine/definition/parameters.ts';
import type { Plan, Report } from '../session/protocol.ts';
import type { Workspace } from '../workspace/document.ts';

const STOPPED = {
  problem: { message: 'Its script hung and was turned off. Mend it and run it in the Studio.' },
};

/** The part of a workspace that decides what is computed. Colours and panes are not in it. */
export function planOf({ scripts, indicators }: Workspace): Plan {
  const working = Object.entries(scripts).filter(([, { stopped }]) => !stopped);
  return {
    scripts: Object.fromEntries(working.map(([id, { source }]) => [id, source])),
    instances: mapValues(indicators, ({ pandas_ta_name, parameters }) => ({
      indicator: pandas_ta_name,
      parameters,
    })),
  };
}

/** The engine never hears of a stopped script, and would call it missing. */
export function explainStopped(
  { scripts, indicators }: Workspace,
  instances: Report['instances'],
): Report['instances'] {
  return mapValues(instances, (outcome, id) =>
    scripts[indicators[id]?.pandas_ta_name]?.stopped ? STOPPED : outcome,
  );
}
