import { useEffect, useEffectEvent } from 'react';

const PAUSE_MILLISECONDS = 300;

/** What each job was last started for. */
const followed = new WeakMap<object, string>();

/** Starts a job when its screen first opens, and if it `isQuick`, whenever its `key` changes. With no key it waits. */
export function useFollow(
  job: object,
  key: string | undefined,
  isQuick: boolean,
  run: () => void,
): void {
  const start = useEffectEvent(run);
  useEffect(() => {
    const before = followed.get(job);
    if (key === undefined || key === before || (before !== undefined && !isQuick)) return undefined;
    const timer = setTimeout(
      () => (followed.set(job, key), start()),
      before === undefined ? 0 : PAUSE_MILLISECONDS,
    );
    return (): void => clearTimeout(timer);
  }, [job, key, isQuick]);
}
