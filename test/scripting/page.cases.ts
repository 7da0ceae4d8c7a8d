import { expect, mount, serve, until } from '../support/index.js';

describe('scripts in a page that is loading', () => {
  const TAGS = `<script type="module">import '/src/view/scene-view.ts'; import '/src/scripting/entity-script.ts';</script>`;
  const SCENE = `<scene-view hidden><entity-script><script type="text/lua">greet("hello")</script></entity-script></scene-view>`;
  const OWN = '<script type="module" src="own.js"></script>';

  for (const [where, parts] of Object.entries({ last: [TAGS, SCENE, OWN], first: [OWN, TAGS, SCENE] })) {
    it(`find the functions of a slow module that comes ${where}`, async () => {
      const files = await serve({
        'index.html': { type: 'text/html', body: `<!doctype html>${parts.join('')}` },
        'own.js': {
          type: 'text/javascript',
          delay: 1000,
          body: `import { addScriptFunction } from '/src/scripting/registry.ts';
            addScriptFunction('greet', (text) => (document.title = text));`,
        },
      });
      const frame = mount(`<iframe src="${files.url('index.html')}"></iframe>`);
      const script = () => frame.contentDocument.querySelector('entity-script');
      await until(() => script()?.matches(':defined'));
      await script().loaded;
      expect(frame.contentDocument.title).to.equal('hello');
    });
  }
});
