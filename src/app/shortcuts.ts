import { usePanels } from '../workspace/panels.ts';
import { redo, undo } from '../workspace/store.ts';

/** Where keys mean something else. */
const TYPING = 'input:not([type="checkbox"]), textarea, .monaco-editor, [role="dialog"]';

export function isTyping(target: EventTarget | null): boolean {
  return target instanceof Element && target.closest(TYPING) !== null;
}

export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    if (
      event.key === 'Escape' &&
      !event.defaultPrevented &&
      (event.target as Element).closest('.settings, .legend')
    ) {
      usePanels.setState({ settingsFor: undefined });
    }
    const action = isTyping(event.target) ? undefined : actionFor(event);
    if (action) event.preventDefault();
    action?.();
    if (!action && !isTyping(event.target)) typeAhead(event);
  });
}

function actionFor({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): (() => void) | undefined {
  if (!ctrlKey && !metaKey)
    return key === '/'
      ? (): void => usePanels.setState({ view: 'chart', isPickerOpen: true })
      : undefined;
  if (key.toLowerCase() === 'z') return shiftKey ? redo : undo;
  return key === 'y' ? redo : undefined;
}

/** A letter starts a search for a market. Those that follow before its field is there are kept for it. */
function typeAhead(event: KeyboardEvent): void {
  const { dialog, typed } = usePanels.getState();
  const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey && !event.defaultPrevented;
  const fits = dialog === 'markets' ? event.key.length === 1 : /^[a-z]$/i.test(event.key);
  if (!isPlain || !fits || (event.target as Element).closest('select, [role="menu"]')) return;
  event.preventDefault();
  usePanels.setState({ dialog: 'markets', typed: (dialog === 'markets' ? typed : '') + event.key });
}
