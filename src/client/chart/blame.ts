import { PIPELINE } from '../../host/protocol.ts';
import { notify } from '../../state/notices.ts';
import { runnableScripts, scriptWithId, stopScript } from '../../state/scripts/library.ts';
import { amend, useWorkspace } from '../../state/workspace/store.ts';
import type { EngineStopped } from '../engine/engine-client.ts';
import { usePreview } from './preview.ts';

let unexplainedStops = 0;

/** For a stop whose cause is known and already gone, such as a script on trial. */
export function forgiveStop(): void {
  unexplainedStops = 0;
}

/** Turns off whatever hung the engine. Returns whether a new engine is worth starting. */
export function blame({ running: { script, instance = '' }, message }: EngineStopped): boolean {
  const turnedOff = (what: string): void =>
    notify({ tone: 'error', title: `${what} was turned off`, lines: [message] });
  const stop = (id: string): void => {
    const { key, name } = scriptWithId(id)!;
    stopScript(key);
    turnedOff(`The script “${name}”`);
  };

  const { preview } = usePreview.getState();
  usePreview.setState({ preview: undefined });
  if (preview && script === preview.id) {
    turnedOff(`The preview of “${preview.descriptor.name}”`);
  } else if (script && scriptWithId(script)) {
    stop(script);
  } else if (script === PIPELINE && Object.hasOwn(useWorkspace.getState().indicators, instance)) {
    amend(({ indicators }) => (indicators[instance].stopped = true));
    turnedOff('A formula');
  } else if (++unexplainedStops === 2) {
    // A script can leave a loop behind that starts later, when nothing is running. Any could have.
    Object.keys(runnableScripts()).forEach(stop);
  } else if (unexplainedStops > 2) {
    const remedy = 'It may be out of memory. Choose fewer bars or indicators, and reload the page.';
    notify({ tone: 'error', title: 'The engine keeps stopping', lines: [remedy] });
    return false;
  }
  return true;
}
