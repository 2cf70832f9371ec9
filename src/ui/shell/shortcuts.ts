import type { ChartGrid } from '../../client/chart/chart-grid.ts';
import { usePanels } from '../../state/panels.ts';
import { type Command, COMMANDS } from './commands.ts';

/** Where keys mean something else. */
const TYPING = 'input:not([type="checkbox"]), textarea, .monaco-editor, [role="dialog"]';

export function isTyping(target: EventTarget | null): boolean {
  return target instanceof Element && target.closest(TYPING) !== null;
}

export function listenForShortcuts(grid: ChartGrid): void {
  addEventListener('keydown', (event) => {
    if (
      event.key === 'Escape' &&
      !event.defaultPrevented &&
      (event.target as Element).closest('.settings, .legend')
    ) {
      usePanels.setState({ settingsFor: undefined });
    }
    const action = actionFor(event);
    if (action) event.preventDefault();
    action?.(grid);
    if (!action && !isTyping(event.target)) typeAhead(event);
  });
}

function actionFor({
  key,
  code,
  ctrlKey,
  metaKey,
  altKey,
  shiftKey,
  target,
}: KeyboardEvent): Command['run'] | undefined {
  // With Alt, and on other keyboards, a letter's key gives another character.
  const name = /^[a-z]$/i.test(key)
    ? key.toUpperCase()
    : (ctrlKey || metaKey || altKey) && code.startsWith('Key')
      ? code.slice(3)
      : key;
  const pressed = [
    (ctrlKey || metaKey) && 'Ctrl',
    altKey && 'Alt',
    shiftKey && /^\w/.test(name) && 'Shift',
    name,
  ]
    .filter(Boolean)
    .join('+');
  const isOffered =
    !isTyping(target) ||
    (pressed === 'Ctrl+K' && !(target as Element).closest('.monaco-editor, [role="dialog"]'));
  return isOffered ? COMMANDS.find(({ keys }) => keys?.includes(pressed))?.run : undefined;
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
