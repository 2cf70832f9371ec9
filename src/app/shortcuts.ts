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
