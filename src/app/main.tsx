import './no-eval.ts';
import '@fontsource-variable/inter/wght.css';
import '../ui/tokens.css';
import '../ui/controls.css';
import '../ui/layout.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { connect } from '../bridge/connection.ts';
import { openServedFile } from '../bridge/open-file.ts';
import { keepFocusTrail } from '../ui/focus-trail.ts';
import { themeOf, usePreferences } from '../workspace/preferences.ts';
import { openLink } from './actions.ts';
import { App } from './app.tsx';
import { keepForOffline } from './offline.ts';
import { listenForShortcuts } from './shortcuts.ts';

// This runs before React renders, so the chart and the editor read the new tokens.
function applyTheme(): void {
  document.documentElement.dataset.theme = themeOf(usePreferences.getState());
}

usePreferences.subscribe(applyTheme);
applyTheme();
listenForShortcuts();
keepFocusTrail();
connect();
void openServedFile();
openLink();
keepForOffline();
addEventListener('hashchange', openLink);

createRoot(document.querySelector('#app')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
