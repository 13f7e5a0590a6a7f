import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import '../components/ui/tokens.css';
import '../components/ui/ui.css';
import { App } from '../components/shell/app.tsx';
import { EXAMPLES, openExample } from './session/examples/examples.ts';

openExample(EXAMPLES[0]);

createRoot(document.getElementById('app') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
