import { createSSRApp } from 'vue';
import { renderToString } from 'vue/server-renderer';
import App from './App.vue';

/** The HTML for a server to put inside `#app`, which main.ts then hydrates. */
export function render(): Promise<string> {
  return renderToString(createSSRApp(App));
}
