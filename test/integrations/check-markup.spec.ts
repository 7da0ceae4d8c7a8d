import { expect } from 'chai';
import manifest from '../../custom-elements.json';
import { checkMarkup } from '../../scripts/generate/check-markup.mjs';

const check = (text) => checkMarkup(new Map([['page', text]]), manifest);

describe('the check of markup', () => {
  const right = {
    HTML: '<scene-view class="a" data-x="1" aria-label="b" bloom tone-mapping=aces><shape-mesh hidden /></scene-view>',
    lit: 'html`<shape-mesh ${argsOf({ a: 1 })} ?unlit=${a > b} .emissiveIntensity=${2} color="${c ? "a" : "b"}" @click=${() => { go(); }}>`',
    Vue: '<shape-mesh v-for="a in b" :key="a" :emissiveIntensity="a > 1 ? 2 : 3" :position.prop="p" @click.stop="go" />',
    JSX: '<SceneView {...rest} toneMapping="aces" onGpuLost={() => <b>x</b>} onDoubleClick={go} style={{ a: 1 }} />',
    'types and paths': 'const a = useRef<SceneView>(null); // src/<folder>/<tag-name>.ts',
    'a tag that the page defines': `<spinning-top speed="2"> customElements.define('spinning-top', Top)`,
  };
  for (const [kind, text] of Object.entries(right))
    it(`accepts ${kind}`, () => expect(check(text)).to.eql([]));

  const wrong = [
    ['\n\n<shape-mush>', 'page:3: there is no <shape-mush>.'],
    ['<shape-mesh colour="red">', 'page:1: <shape-mesh> has no "colour".'],
    ['<shape-mesh color="a>b"\n  bloom>', 'page:1: <shape-mesh> has no "bloom".'],
    ['<scene-view toneMapping="aces">', 'page:1: <scene-view> has no "toneMapping".'],
    ['<shape-mesh ${argsOf(args)} ?unlitt=${on}>', 'page:1: <shape-mesh> has no "?unlitt".'],
    ['<shape-mesh .colour=${c}>', 'page:1: <shape-mesh> has no ".colour".'],
    ['<shape-mesh :colour="c" />', 'page:1: <shape-mesh> has no ":colour".'],
    ['<ShapeMesh onClick={() => go()} colour="red" />', 'page:1: <ShapeMesh> has no "colour".'],
    ['text<shape-mesh onload="go()">', 'page:1: <shape-mesh> has no "onload".'],
  ];
  for (const [text, problem] of wrong)
    it(`finds that ${problem}`, () => expect(check(text)).to.eql([problem]));
});
