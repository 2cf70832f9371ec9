import { type ReactElement, useEffect, useEffectEvent, useRef } from 'react';
import type { Problem } from '../session/protocol.ts';
import { token } from '../ui/palette.ts';
import { useTheme } from '../workspace/preferences.ts';
import { applyTheme, editor, KeyCode, KeyMod, MarkerSeverity, Uri } from './monaco.ts';

interface Props {
  readonly text: string;
  readonly problem: Problem | undefined;
  readonly onChange: (text: string) => void;
  readonly onRun: () => void;
}

const SCRIPT = Uri.parse('file:///script.ts');

export function CodeEditor({ text, problem, onChange, onRun }: Props): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const theme = useTheme();
  const changed = useEffectEvent(onChange);
  const run = useEffectEvent(onRun);
  // The model outlives the panel, and with it the undo history.
  const model = editor.getModel(SCRIPT) ?? editor.createModel(text, 'typescript', SCRIPT);

  useEffect(() => applyTheme(theme), [theme]);

  useEffect(() => {
    const created = editor.create(element.current!, {
      model,
      ariaLabel: 'Script',
      automaticLayout: true,
      fixedOverflowWidgets: true,
      fontFamily: token('mono'),
      fontSize: 13,
      lineNumbersMinChars: 3,
      minimap: { enabled: false },
      padding: { top: 10 },
      scrollBeyondLastLine: false,
      tabSize: 2,
    });
    created.onDidChangeModelContent(({ isFlush }) => isFlush || changed(created.getValue()));
    for (const key of [KeyCode.Enter, KeyCode.KeyS])
      created.addCommand(KeyMod.CtrlCmd | key, () => run());
    created.focus();
    return (): void => created.dispose();
  }, [model]);

  useEffect(() => {
    if (model.getValue() !== text) model.setValue(text);
  }, [model, text]);

  useEffect(() => {
    const line = Math.min(problem?.line ?? 0, model.getLineCount());
    const markers =
      problem && line > 0
        ? [
            {
              severity: MarkerSeverity.Error,
              message: problem.message,
              startLineNumber: line,
              endLineNumber: line,
              startColumn: model.getLineFirstNonWhitespaceColumn(line),
              endColumn: model.getLineMaxColumn(line),
            },
          ]
        : [];
    editor.setModelMarkers(model, 'run', markers);
  }, [model, problem]);

  return <div ref={element} className="studio-editor" />;
}
