/* Pine in the editor: colours, completion, and help on hover, all from the table of built-ins. */
import { type editor, languages, type Position } from 'monaco-editor/editor';

export const PINE = 'pine';

const KEYWORDS =
  'and or not if else for to by in while switch break continue var varip import export as method type enum true false const simple series';
const TYPES = 'int float bool color string line label box table polyline linefill array matrix map';

languages.register({ id: PINE });

languages.setLanguageConfiguration(PINE, {
  comments: { lineComment: '//' },
  brackets: [
    ['(', ')'],
    ['[', ']'],
  ],
  autoClosingPairs: ['()', '[]', '""', "''"].map(([open, close]) => ({ open, close })),
  onEnterRules: [
    {
      beforeText: /=>\s*$|^\s*(\S+\s*:?=\s*)?(if|else|for|while|switch|type|enum)\b/,
      action: { indentAction: languages.IndentAction.Indent },
    },
  ],
});

languages.setMonarchTokensProvider(PINE, {
  keywords: KEYWORDS.split(' '),
  types: TYPES.split(' '),
  tokenizer: {
    root: [
      [/\/\/.*/, 'comment'],
      [/"(\\.|[^"\\])*"?|'(\\.|[^'\\])*'?/, 'string'],
      [/#[\da-fA-F]{6,8}|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?/, 'number'],
      [/[a-zA-Z_][\w.]*(?=\s*\()/, { cases: { '@keywords': 'keyword', '@default': 'type' } }],
      [/[a-zA-Z_]\w*\.[\w.]+/, 'identifier'],
      [
        /[a-zA-Z_]\w*/,
        { cases: { '@keywords': 'keyword', '@types': 'keyword', '@default': 'identifier' } },
      ],
    ],
  },
});

/** The table is loaded only once help is wanted. */
const loadHelp = (): Promise<typeof import('../../languages/pine/help.ts')> =>
  import('../../languages/pine/help.ts');

function lineBefore(model: editor.ITextModel, { lineNumber, column }: Position): string {
  return model.getLineContent(lineNumber).slice(0, column - 1);
}

languages.registerCompletionItemProvider(PINE, {
  triggerCharacters: ['.'],
  async provideCompletionItems(model, position) {
    const { lineNumber, column } = position;
    const { typed, found } = (await loadHelp()).completionsFor(
      model.getValue(),
      lineBefore(model, position),
    );
    const range = {
      startLineNumber: lineNumber,
      endLineNumber: lineNumber,
      startColumn: column - typed.length,
      endColumn: column,
    };
    const { Function: call, Variable: value } = languages.CompletionItemKind;
    const suggestions = found.map(({ name, isCall, signatures, help }) => ({
      label: name,
      kind: isCall ? call : value,
      detail: signatures.at(0),
      documentation: help,
      insertText: name,
      range,
    }));
    return { suggestions };
  },
});

languages.registerHoverProvider(PINE, {
  async provideHover(model, { lineNumber, column }) {
    const found = (await loadHelp()).helpAt(
      model.getValue(),
      model.getLineContent(lineNumber),
      column - 1,
    );
    return (
      found && {
        contents: [
          { value: ['```pine', ...found.signatures, '```'].join('\n') },
          { value: found.help },
        ],
      }
    );
  },
});
