import { type ReactElement, useEffect, useState } from 'react';
import { isAddress } from '../../data/address.ts';
import { cacheBytes, clearCache } from '../../data/markets/cache/browser-shelf.ts';
import { type Exchange, EXCHANGES } from '../../data/markets/ticker.ts';
import { attempt } from '../../state/attempt.ts';
import { Field } from '../kit/field.tsx';
import { formatBytes } from '../../client/format.ts';
import { usePreferences } from '../../state/preferences.ts';

/** The cache's size, and other addresses for the exchanges. */
export function Connections({
  exchanges,
}: {
  readonly exchanges: readonly Exchange[];
}): ReactElement {
  const [bytes, setBytes] = useState<number>();
  useEffect(() => void cacheBytes().then(setBytes, () => {}), []);
  const clear = (): void =>
    attempt('The cache could not be cleared', () => clearCache().then(cacheBytes).then(setBytes));
  return (
    <details className="connections">
      <summary>Cache{bytes !== undefined && ` (${formatBytes(bytes)})`} and addresses</summary>
      <div>
        <div className="button-row">
          <span className="muted">
            Closed bars are kept, so that they open at once and offline.
          </span>
          <button type="button" className="button outlined end" disabled={!bytes} onClick={clear}>
            Clear the cache
          </button>
        </div>
        {exchanges.map((exchange) => (
          <AddressField key={exchange} exchange={exchange} />
        ))}
      </div>
    </details>
  );
}

function AddressField({ exchange }: { readonly exchange: Exchange }): ReactElement {
  const address = usePreferences(({ endpoints }) => endpoints[exchange]);
  const [isWrong, setWrong] = useState(false);
  // Only a finished address is taken, so that no half-typed host is contacted.
  function take(text: string): void {
    setWrong(text !== '' && !isAddress(text));
    if (text === (address ?? '') || (text !== '' && !isAddress(text))) return;
    usePreferences.setState(({ endpoints, exchanges }) => ({
      // A new list, so that the markets are asked for again.
      exchanges: [...exchanges],
      endpoints: { ...endpoints, [exchange]: text || undefined },
    }));
  }
  return (
    <Field
      label={`Address of ${EXCHANGES[exchange]}`}
      problem={isWrong ? 'Write an address that starts with https://.' : undefined}
    >
      {(control) => (
        <input
          {...control}
          className="input"
          placeholder="Its own"
          defaultValue={address}
          onBlur={({ target }) => take(target.value.trim())}
          onKeyDown={({ key, currentTarget }) =>
            key === 'Enter' && take(currentTarget.value.trim())
          }
        />
      )}
    </Field>
  );
}
