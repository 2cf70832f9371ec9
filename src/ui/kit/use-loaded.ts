import { useEffect, useState } from 'react';

/** What `load` last gave for an argument. An answer to an earlier one is dropped. */
export function useLoaded<Argument, Value>(
  load: (argument: Argument) => Promise<Value>,
  argument: Argument,
): Value | undefined {
  const [value, setValue] = useState<Value>();
  useEffect(() => {
    let isWanted = true;
    void load(argument).then((loaded) => isWanted && setValue(loaded));
    return (): void => void (isWanted = false);
  }, [load, argument]);
  return value;
}
