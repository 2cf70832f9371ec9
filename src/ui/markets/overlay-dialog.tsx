import { Command } from 'cmdk';
import { type ReactElement, useEffect, useState } from 'react';
import { refreshImported, useImported } from '../../client/sources/imported.ts';
import { nameOf, SAMPLE } from '../../data/data-source.ts';
import {
  EXCHANGE_IDS,
  formatTicker,
  parseTicker,
  wellKnownMarkets,
} from '../../data/markets/ticker.ts';
import { Modal } from '../kit/modal.tsx';
import { SearchList } from '../kit/search-list.tsx';
import { addOverlay } from '../../state/workspace/edits.ts';
import { choose, isChosen } from '../../state/markets.ts';
import { closeDialog } from '../../state/panels.ts';
import { usePreferences } from '../../state/preferences.ts';
import { editChart } from '../../state/workspace/store.ts';
import { useDocument } from '../chart/context.ts';

const MAX_SHOWN = 60;

function add(name: string): void {
  const ticker = parseTicker(name);
  if (ticker) choose(ticker);
  closeDialog();
  editChart((draft) => addOverlay(draft, name));
}

export default function OverlayDialog(): ReactElement {
  const { files } = useImported();
  const watchlist = usePreferences((preferences) => preferences.watchlist);
  const isLive = useDocument(({ data }) => data.kind === 'market');
  const [query, setQuery] = useState('');
  useEffect(() => void refreshImported(), []);

  const typed = parseTicker(query);
  const markets = [
    ...watchlist,
    ...EXCHANGE_IDS.filter(isChosen).flatMap(wellKnownMarkets).map(formatTicker),
  ];
  const stored = [...files.map(({ name }) => name), nameOf(SAMPLE)];
  const matches = (isLive ? [...markets, ...stored] : [...stored, ...markets]).filter((name) =>
    name.toLowerCase().includes(query.trim().toLowerCase()),
  );
  const names = [...new Set([...(typed ? [formatTicker(typed)] : []), ...matches])].slice(
    0,
    MAX_SHOWN,
  );
  return (
    <Modal title="Overlay a symbol" className="list-dialog" onClose={closeDialog}>
      <SearchList
        subject="Symbols"
        placeholder="Your data by name, or a market such as ETH/USD.KRAKEN"
        query={query}
        onQuery={setQuery}
        advice="Open its file first, or add the exchange, as in ETH/USD.KRAKEN."
      >
        {names.map((name) => (
          <Command.Item key={name} value={name} onSelect={() => add(name)}>
            {name}
          </Command.Item>
        ))}
      </SearchList>
    </Modal>
  );
}
