import { renderToString } from 'react-dom/server';
import { App } from './App.js';

/** The HTML for a server to put inside `#app`, which main.tsx then hydrates. */
export function render(): string {
  return renderToString(<App />);
}
