import { type ReactElement, useEffect, useEffectEvent, useRef } from 'react';
import type { Finding } from '../../host/protocol.ts';
import { isWholePine } from '../../languages/pine/recognise.ts';
import { textOf } from '../../state/scripts/library.ts';
import { openDialog } from '../../state/panels.ts';
import type { StoredScript } from '../../state/scripts/database.ts';
import { nameIn } from '../../state/scripts/names.ts';
import { editor, KeyCode, KeyMod, LOOK } from './monaco.ts';
import { openScript, startFrom, type } from './open-script.ts';
import { mark, modelOf } from './script-model.ts';

interface Props {
  readonly script: StoredScript;
  readonly findings: readonly Finding[];
  readonly onSave: () => void;
}

/** No script has two headers, so a whole one takes the place of a draft, and opens beside a saved script. */
function takePine(shown: editor.ICodeEditor, pasted: string): void {
  if (!isWholePine(pasted)) return;
  if (pasted !== shown.getValue()) {
    const { id, name } = openScript();
    if (id !== undefined && nameIn(pasted) !== name) {
      shown.trigger('paste', 'undo', undefined);
      return startFrom(pasted);
    }
    shown.executeEdits('paste', [{ range: shown.getModel()!.getFullModelRange(), text: pasted }]);
  }
  shown.setPosition({ lineNumber: 1, column: 1 });
  shown.revealLine(1);
}

export function CodeEditor({ script, findings, onSave }: Props): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const save = useEffectEvent(onSave);
  const model = modelOf(script.key, textOf(script));

  useEffect(() => {
    const created = editor.create(element.current!, { ...LOOK, model, ariaLabel: 'Script' });
    created.onDidChangeModelContent(
      () => model.getValue() === textOf(openScript()) || type(model.getValue()),
    );
    for (const key of [KeyCode.Enter, KeyCode.KeyS])
      created.addCommand(KeyMod.CtrlCmd | key, () => save());
    // The editor would take it for the start of a chord, and the keyboard needs a way out.
    created.addCommand(KeyMod.CtrlCmd | KeyCode.KeyK, () => openDialog('palette'));
    created.onDidPaste(({ range }) => takePine(created, model.getValueInRange(range)));
    created.focus();
    return (): void => created.dispose();
  }, [model]);

  // Text that comes from elsewhere (a rename, a restored version, another tab) is an edit that can be undone.
  useEffect(() => {
    const text = textOf(script);
    if (script !== openScript() || model.getValue() === text) return;
    model.pushStackElement();
    model.pushEditOperations(null, [{ range: model.getFullModelRange(), text }], () => null);
  }, [model, script]);

  useEffect(() => mark(model, findings), [model, findings]);

  return <div ref={element} className="studio-editor" />;
}
