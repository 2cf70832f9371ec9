import type { ReactElement } from 'react';
import { useResults } from '../bridge/results.ts';
import type { DataSource } from '../data/data-source.ts';

const ORIGINS: Readonly<Record<DataSource['kind'], string>> = {
  sample: 'from Yahoo Finance, by way of vega-datasets',
  synthetic: 'of synthetic data, not from any market',
  file: 'from your file',
};

/** Where the data came from, and the notice that the chart library's licence asks for. */
export function Credits(): ReactElement {
  const count = useResults(({ market }) => market?.facts.count);
  const kind = useResults(({ market }) => market?.source.kind);
  return (
    <p className="credits muted">
      <span>{kind ? `${count?.toLocaleString('en-US')} bars ${ORIGINS[kind]}` : 'Loading…'}</span>
      <a href="https://www.tradingview.com/" target="_blank" rel="noreferrer">
        TradingView Lightweight Charts™ © 2026 TradingView, Inc.
      </a>
    </p>
  );
}
