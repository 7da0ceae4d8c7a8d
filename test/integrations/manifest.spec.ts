import Ajv from 'ajv';
import { expect } from 'chai';
import schema from 'custom-elements-manifest/schema.json';
import manifest from '../../custom-elements.json';
import { tagsOf } from '../../scripts/generate/tags-of.mjs';

const tag = (name) => tagsOf(manifest).find(({ tagName }) => tagName === name);
const names = (items) => items.map(({ name }) => name);

describe('custom-elements.json', () => {
  it('follows the schema', () => {
    const validate = new Ajv().compile(schema);
    expect(validate(manifest), JSON.stringify(validate.errors?.slice(0, 5))).to.be.true;
  });

  it('has each attribute with its property, its default and its keywords in order', () => {
    const attribute = tag('scene-view').attributes.find(({ name }) => name === 'tone-mapping');
    expect(attribute).to.include({ fieldName: 'toneMapping', default: 'neutral' });
    expect(attribute.input.keywords).to.eql(['neutral', 'aces', 'agx', 'none']);
  });

  it('has what a tag inherits', () => {
    const { attributes, events, members, cssStates } = tag('obj-mesh');
    expect(names(attributes)).to.include.members(['src', 'position', 'hidden']);
    expect(names(events)).to.include.members(['load', 'error', 'warning']);
    expect(names(members)).to.include.members(['reload', 'loaded', 'hook']);
    expect(names(cssStates)).to.include('loading');
  });

  it('leaves out what is internal, protected or the browser’s own', () => {
    const members = names(tag('obj-mesh').members);
    for (const name of ['relink', 'loader', 'update', 'connectedCallback', 'innerHTML', 'requestUpdate'])
      expect(members).not.to.include(name);
  });
});
