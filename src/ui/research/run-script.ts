/* Saves and runs research scripts. They are kept in the one library, under ids that no indicator can have. */
import { EngineStopped } from '../../client/engine/engine-client.ts';
import { inMarkets } from '../../client/sources/markets-client.ts';
import { refreshImported } from '../../client/sources/imported.ts';
import { checkChosen, loadBars, sourceNamed } from '../../client/sources/named-sources.ts';
import { inFreshEngine } from '../../client/engine/fresh-engine.ts';
import { isFetched, nameOf, SAMPLE } from '../../data/data-source.ts';
import { ResearchHost, type Sources } from '../../data/research-host.ts';
import { messageOf } from '../../core/errors.ts';
import { createJob } from '../worksheet/job.ts';
import { keepReport, researchId, saveVersion, textOf } from '../../state/scripts/library.ts';
import { usePanels } from '../../state/panels.ts';
import { usePreferences } from '../../state/preferences.ts';
import type { StoredScript } from '../../state/scripts/database.ts';
import { nameIn } from '../../state/scripts/names.ts';
import { useSetup } from './setup.ts';

export const job = createJob<void>();

function chosenSources(signal: AbortSignal, onLoad: (name: string) => void): Sources {
  return {
    async find(name) {
      const source = await sourceNamed(name, { usual: '1d' }).catch((error: unknown) => {
        throw new Error(`There are no bars of "${name}". ${messageOf(error)}`);
      });
      onLoad(name);
      return {
        isRemote: isFetched(source),
        load: (interval, range) =>
          loadBars({ ...source, ...(interval && { interval }) }, range, signal),
      };
    },
    async figures(exchange) {
      checkChosen(exchange);
      return inMarkets(signal, (service, own) => service.figures(own, exchange, undefined));
    },
  };
}

/** Saves it as it stands, runs it, and shows what it gives. */
export function runScript(script: StoredScript): Promise<void> {
  const { key } = script;
  const source = textOf(script);
  void saveVersion(key, researchId(key), nameIn(source) ?? script.name, source);
  useSetup.setState({ script: key });
  usePanels.setState({ view: 'research', researchTab: 'scripts' });
  return job.start(async (signal, tell) => {
    tell('Running', NaN);
    const files = await refreshImported();
    const symbols = [
      nameOf(SAMPLE),
      ...files.map(({ name }) => name),
      ...usePreferences.getState().watchlist,
    ];
    const host = new ResearchHost(
      chosenSources(signal, (name) => tell(`Working on ${name}`, NaN)),
      useSetup.getState().budget,
    );
    const report = await inFreshEngine(undefined, signal, (client) =>
      client.research(source, symbols, host),
    ).catch((error: unknown) => {
      if (error instanceof EngineStopped) return { items: [], problem: { message: error.message } };
      throw error;
    });
    keepReport(key, { ...report, ranAt: Date.now() });
  });
}
