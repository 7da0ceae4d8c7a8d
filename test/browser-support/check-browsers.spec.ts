import { expect } from 'chai';
import { oldestVersions } from '../../scripts/browser-support/compatibility.mjs';
import { unsupportedApis, unsupportedSyntax } from '../../scripts/browser-support/find-unsupported.mjs';
import { problemsOf } from '../../scripts/browser-support/report.mjs';

const DECLARATIONS =
  'declare const element: HTMLDivElement, internals: ElementInternals, css: any, list: number[];';

/** Code, and the end of the name of a feature that it must be reported for. */
const TYPED = {
  'internals.states.add("a")': 'ElementInternals.states',
  'const { states } = internals': 'ElementInternals.states',
  '(internals as Partial<ElementInternals>)?.["states"]': 'ElementInternals.states',
  'element.role = "img"': 'Element.role',
  'class A extends HTMLElement { a() { this.ariaLabel = "a" } }': 'Element.ariaLabel',
  'AbortSignal.any([])': 'AbortSignal.any_static',
  'URL.canParse("a")': 'URL.canParse_static',
  'Object.groupBy(list, String)': 'Object.groupBy',
  'Promise.withResolvers()': 'Promise.withResolvers',
  'new Set().union(new Set())': 'Set.union',
  'new Map().keys().map(String)': 'Iterator.map',
  'function* f() {} f().toArray()': 'Iterator.toArray',
  '"a".isWellFormed()': 'String.isWellFormed',
  'new Uint8Array().buffer.transfer()': 'ArrayBuffer.transfer',
  'requestIdleCallback(() => {})': 'Window.requestIdleCallback',
  'globalThis.requestIdleCallback(() => {})': 'Window.requestIdleCallback',
  'new Float16Array(1)': 'Float16Array',
  'for await (const chunk of new ReadableStream());': 'ReadableStream.@@asyncIterator',
  'element.addEventListener("scrollend", () => {})': 'Element.scrollend_event',
  'element.focus({ focusVisible: true })': 'options_focusVisible_parameter',
  'element.style.textWrap = "balance"': 'properties.text-wrap',
  'element.style.setProperty("text-wrap", "balance")': 'properties.text-wrap',
  'element.matches(":state(loading)")': 'selectors.state',
  'element.querySelector(`a:has(${list})`)': 'selectors.has',
  'css`:host(:not(:state(a))) { color: red }`': 'selectors.state',
  'css`:is(:state(a), :has(b)) { color: red }`': 'selectors.state',
  'css`a { user-select: none }`': 'properties.user-select',
  'css`a { color: light-dark(red, blue) }`': 'color.light-dark',
  'css`a { width: 1lh }`': 'length.lh',
  'css`a { grid-template-rows: subgrid }`': 'grid-template-rows.subgrid',
  'css`a { & b { color: red } }`': 'selectors.nesting',
  'css`a { color: red; .b { color: red } }`': 'selectors.nesting',
  'css`@starting-style { a { color: red } }`': 'at-rules.starting-style',
  'css`@media (scripting: none) { a { color: red } }`': 'media.scripting',
  '/[\\p{L}--a]/v': 'RegExp.unicodeSets',
};
const UNTYPED = {
  'AbortSignal.any([])': 'AbortSignal.any_static',
  '[].values().drop(1)': 'Iterator.drop',
  'export const f = (a) => a.checkVisibility()': 'Element.checkVisibility',
  'new RegExp("a", "v")': 'RegExp.unicodeSets',
  '/(?i:a)b/': 'regular_expressions.modifier',
  '/(?<a>1)|(?<a>2)/': 'duplicate_named_capturing_groups',
  'import a from "a" with { type: "json" }': 'import_attributes',
  '{ using a = null }': 'statements.using',
};
const SUPPORTED = [
  'list.toSorted().at(-1); structuredClone(list); /(?<=a)b/',
  'const own = { role: 1, states: 2 }; own.role + own.states',
  'const requestIdleCallback = () => {}; requestIdleCallback()',
  'let set: CustomStateSet; typeof Float16Array',
  'navigator.gpu.requestAdapter()',
  'element.matches(":is(:state(a), [state-a])")',
  'css`a { user-select: none; -webkit-user-select: none; aspect-ratio: 2 / 1 }`',
  'css`@supports (text-wrap: balance) { a { text-wrap: balance } }`',
];

describe('check:browsers', () => {
  const typed = [...Object.keys(TYPED), ...SUPPORTED];
  const fileOf = (code: string, extension: 'ts' | 'js') =>
    `src/case-${(extension === 'ts' ? typed : Object.keys(UNTYPED)).indexOf(code)}.${extension}`;
  let findings;
  const findingsIn = (file: string) => findings.filter((finding) => finding.file === file);

  before(() => {
    const modules = new Map([
      ...typed.map((code) => [fileOf(code, 'ts'), `${DECLARATIONS}\n${code}`]),
      ...Object.keys(UNTYPED).map((code) => [fileOf(code, 'js'), code]),
    ]);
    findings = [...unsupportedApis(modules), ...unsupportedSyntax(modules)];
  });

  for (const [extension, cases] of Object.entries({ ts: TYPED, js: UNTYPED })) {
    for (const [code, expected] of Object.entries(cases)) {
      it(`finds ${code} in a .${extension} file`, () => {
        const features = findingsIn(fileOf(code, extension)).map(({ feature }) => feature);
        expect(
          features.filter((feature) => feature.endsWith(expected)),
          `${expected} among [${features}]`,
        ).to.not.be.empty;
      });
    }
  }

  for (const code of SUPPORTED)
    it(`accepts ${code}`, () => expect(findingsIn(fileOf(code, 'ts'))).to.eql([]));

  it('names the place and the browsers, unless that file is allowed that feature', () => {
    const file = fileOf('element.role = "img"', 'ts');
    const allowance = { files: [file], features: ['api.Element.role'], reason: 'A test.' };
    expect(problemsOf(findingsIn(file), [allowance])).to.eql([]);
    expect(problemsOf(findingsIn(file), [{ ...allowance, files: ['src/other.ts'] }])).to.eql([
      `${file}:2 uses api.Element.role, which is not in Firefox 115.`,
      'src/other.ts no longer uses api.Element.role. Remove its allowance.',
    ]);
  });

  it('refuses a browser list that it cannot read', () => {
    expect(() => oldestVersions(['last 2 versions'])).to.throw('safari >= 16.4');
  });
});
