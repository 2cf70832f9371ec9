/* Parts of the app whose code is fetched when they are first shown. */
import { type ComponentType, lazy, type ReactElement, Suspense } from 'react';
import { notify } from '../../state/notices.ts';
import { libraryLoaded } from '../../state/scripts/library.ts';

type Load = () => Promise<{ default: ComponentType }>;

export function screenOnDemand(name: string, load: Load): ComponentType {
  const Failed = (): ReactElement => (
    <p className="placeholder problem">{name} could not be loaded. Reload the page.</p>
  );
  const Screen = lazy(() => libraryLoaded.then(load).catch(() => ({ default: Failed })));
  return () => (
    <Suspense fallback={<p className="placeholder muted">Loading…</p>}>
      <Screen />
    </Suspense>
  );
}

export function dialogOnDemand(load: Load): ComponentType {
  function fail(): { default: ComponentType } {
    notify({
      tone: 'error',
      title: 'A part of the app could not be loaded',
      lines: ['Reload the page.'],
    });
    return { default: () => null };
  }
  const Dialog = lazy(() => load().catch(fail));
  return () => (
    <Suspense>
      <Dialog />
    </Suspense>
  );
}
