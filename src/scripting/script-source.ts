import { AssetCache, fetchBytes, type LoadContext } from '../base.js';
import { decodeText, describeImpostor } from '../utils/decode-text.js';
import { isLocalUrl, resolveUrl } from '../utils/urls.js';
import { importOnce } from './import-once.js';
import { scriptRuntimes } from './registry.js';
import type { ScriptRuntime, ScriptSource } from './script-runtime.js';

/** Where a tag's code comes from: `src` or `text`. `type` is that of an inline `<script>`. */
export interface Origin {
  readonly src?: string;
  readonly text?: string;
  readonly type?: string;
  readonly language?: string | null;
}

const BUILT_IN: Record<string, () => Promise<ScriptRuntime>> = {
  lua: importOnce(async () => (await import('./lua/lua-runtime.js')).luaRuntime),
  javascript: importOnce(async () => (await import('./javascript/javascript-runtime.js')).javaScriptRuntime),
};
const ALIASES = new Map([
  ['js', 'javascript'],
  ['mjs', 'javascript'],
  ['txt', 'lua'],
]);

const files = new AssetCache<ScriptSource>();

/** Fetches a script and the runtime of its language, and waits until the page's own modules have run. */
export async function loadSource(
  name: string,
  origin: Origin,
  base: string,
  context: LoadContext,
): Promise<{ source: ScriptSource; runtime: ScriptRuntime }> {
  const url = origin.src && resolveUrl(origin.src, base);
  const file = isLocalUrl(name) ? 'inline' : name;
  const [source, runtime] = await Promise.all([
    url
      ? files.use(`${file} ${url}`, context, (shared) => fetchSource(file, url, shared))
      : { file, text: tidy(origin.text ?? '') },
    modulesHaveRun().then(() => runtimeFor(languageOf(origin, url))),
  ]);
  return { source, runtime };
}

async function fetchSource(file: string, url: string, context: LoadContext): Promise<ScriptSource> {
  const { bytes } = await fetchBytes(url, context);
  const text = decodeText(bytes);
  const impostor = describeImpostor(text);
  if (impostor) throw new Error(`the file is ${impostor}`);
  const importable = text === new TextDecoder().decode(bytes) && isAskedForPlainly(url, context);
  return { file, text: tidy(text), url: importable ? url : undefined };
}

/** `import()` cannot go through a page's function, or send cookies to another origin. */
function isAskedForPlainly(url: string, { requestOptions }: LoadContext): boolean {
  const needsCookies = requestOptions?.credentials === 'include' && new URL(url).origin !== location.origin;
  return isLocalUrl(url) || !(requestOptions?.fetch || needsCookies);
}

function tidy(text: string): string {
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
}

function languageOf({ language, type }: Origin, url: string | undefined): string {
  const extension = url && !isLocalUrl(url) && /\.(\w+)$/.exec(new URL(url).pathname)?.[1];
  if (type !== undefined && /^(module|\w+\/javascript)?$/i.test(type.trim())) {
    throw new Error(
      'the browser runs this <script> itself. Give it type="text/lua", or use src for JavaScript',
    );
  }
  const name = language?.trim() || type?.trim().replace(/^\w+\/(x-)?/, '') || extension || 'lua';
  return name.toLowerCase();
}

async function runtimeFor(name: string): Promise<ScriptRuntime> {
  const language = scriptRuntimes.has(name) ? name : (ALIASES.get(name) ?? name);
  const added = scriptRuntimes.get(language);
  if (added) return added;
  if (Object.hasOwn(BUILT_IN, language)) return BUILT_IN[language]();
  const known = new Set([...Object.keys(BUILT_IN), ...scriptRuntimes.keys()]);
  throw new Error(
    `there is no runtime for "${name}". Set language to one of ${[...known].join(', ')}, or call addScriptRuntime()`,
  );
}

/** Module scripts run, in order, just before `DOMContentLoaded`; `readyState` does not tell when that is. */
async function modulesHaveRun(): Promise<void> {
  if (document.readyState === 'complete') return;
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (navigation?.domContentLoadedEventStart > 0) return;
  await new Promise((resolve) => {
    for (const type of ['DOMContentLoaded', 'load']) addEventListener(type, resolve, { once: true });
  });
}
