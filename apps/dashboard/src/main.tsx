import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { cache } from './api/queries';
import { App } from './shell/app';
import { applyTheme } from './shell/theme';
import './styles/index.css';

applyTheme();
// A signed-in link that is pasted over this page's address does not load it again.
addEventListener('hashchange', () => /key=|token=/.test(location.hash) && location.reload());
createRoot(document.getElementById('root') as HTMLElement).render(
  <QueryClientProvider client={cache}>
    <App />
  </QueryClientProvider>,
);
