import { expect } from 'chai';
import { animated, expectNumbers, owner } from './animated.js';
import { Gltf, slide, slider } from './models.js';

/** Right and Up move the first node, which rests at 0 0 8. Far takes 2 seconds to move the second. */
async function threeClips(lastName = 'Far') {
  const nodes = [{ translation: [0, 0, 8] }, {}];
  const turn = {
    node: nodes[1],
    path: 'rotation',
    times: [0, 2],
    values: [0, 0, 0, 1, 0, 0, Math.SQRT1_2, Math.SQRT1_2],
  };
  const far = {
    name: lastName,
    channels: [{ ...slide('', nodes[1], [6, 0, 0]).channels[0], times: [0, 2] }, turn],
  };
  const animations = [slide('Right', nodes[0], [4, 0, 0]), slide('Up', nodes[0], [0, 4, 0]), far];
  const copy = await animated(new Gltf({ nodes, animations }));
  const blend = (name, settings) => copy.mixer.blend(copy.model.findClip(name), owner(settings));
  return { ...copy, blend };
}

describe('the speed of a clip', () => {
  it('starts a backward clip at its end, finishes at 0, and turns round', async () => {
    const { mixer, model, settings, object } = await threeClips();
    mixer.player.select(model.findClip('Right'), 0);
    settings.speed = -2;
    mixer.advance(0.125, true);
    expectNumbers([object().position.x, settings.finishes], [3, 0]);
    for (let i = 0; i < 9; i++) mixer.advance(0.1, true);
    expectNumbers([object().position.x, settings.finishes], [0, 1]);
    expect(mixer.needsFrames(true), 'needs frames').to.be.false;
    settings.speed = 0.5;
    mixer.advance(1, true);
    expect(object().position.x).to.equal(2);
  });

  it('loops backward, and needs no frames at 0', async () => {
    const { mixer, settings, at } = await threeClips();
    Object.assign(settings, { speed: -1, loop: true });
    at(0);
    mixer.advance(1.25, true);
    expect([mixer.player.playhead.time, settings.finishes]).to.eql([0.75, 0]);
    settings.speed = 0;
    expect(mixer.needsFrames(true)).to.be.false;
  });
});

describe('all clips together', () => {
  it('lasts as long as the longest, and averages clips that move the same thing', async () => {
    const { at, object, model } = await threeClips();
    at(1.5, '*');
    expectNumbers(
      [model.findClip('*').duration, ...object(0).position, object(1).position.x],
      [2, 2, 2, 0, 4.5],
    );
  });

  it('gives way to a clip that is named *', async () => {
    const { at, object } = await threeClips('*');
    at(2, '*');
    expectNumbers([...object(0).position, object(1).position.x], [0, 0, 8, 6]);
  });
});

describe('blended clips', () => {
  it('mix with the rest pose below a sum of 1, are normalised above it, and leave other nodes alone', async () => {
    const { blend, mixer, object } = await threeClips();
    const [right, up, far] = [blend('Right', { weight: 0.25 }), blend('Up', { weight: 0.25 }), blend('Far')];
    mixer.advance(2, false);
    expectNumbers([...object(0).position, object(1).position.x], [1, 1, 4, 6]);
    [right.owner.weight, up.owner.weight, far.owner.weight] = [3, 1, 0.5];
    mixer.pose();
    expectNumbers([...object(0).position, object(1).rotation.z], [3, 1, 0, Math.PI / 4]);
    expect([right, up, far].map((clip) => clip.owner.finishes)).to.eql([1, 1, 1]);
    mixer.blended.clear();
    mixer.pose();
    expectNumbers([...object(0).position, object(1).rotation.z], [0, 0, 8, 0]);
  });

  it('lie over the player’s clip, and run while that is paused', async () => {
    const { blend, mixer, object, at } = await threeClips();
    at(0.5, 'Right');
    blend('Up', { weight: 0.5 });
    mixer.advance(1, false);
    expectNumbers(object().position, [1, 2, 0]);
  });

  it('need no frames when paused, or looping without weight', async () => {
    const { blend, mixer } = await threeClips();
    const [paused, unseen] = [blend('Right', { paused: true }), blend('Up', { weight: 0, loop: true })];
    expect(mixer.advance(0.25, false), 'moved').to.be.false;
    expect(mixer.needsFrames(false), 'needs frames').to.be.false;
    expect([paused.playhead.time, unseen.playhead.time]).to.eql([0, 0.25]);
  });
});

describe('playing clips', () => {
  async function playing(description) {
    const { mixer, model, settings, object, at } = await animated(new Gltf(description));
    const object3D = object();
    const place = () => {
      mixer.pose();
      return object3D.position.toArray().map((value) => +value.toFixed(5));
    };
    at(0);
    return { mixer, settings, player: mixer.player, clips: model.file.clips, object3D, place };
  }

  it('follows step, linear and cubic curves', async () => {
    const at = async (interpolation, values) => {
      const node = {};
      const channels = [{ node, path: 'translation', times: [0, 1], values, interpolation }];
      const { player, place } = await playing({ nodes: [node], animations: [{ channels }] });
      player.seek(0.25);
      return place()[0];
    };
    const alongX = (...xs) => xs.flatMap((x) => [x, 0, 0]);
    expect(await at('STEP', alongX(0, 1))).to.equal(0);
    expect(await at('LINEAR', alongX(0, 1))).to.equal(0.25);
    expect(await at('CUBICSPLINE', alongX(0, 0, 0, 0, 1, 0))).to.equal(0.15625);
  });

  it('ends after steps that add up to its length, or wraps with loop', async () => {
    const { mixer, settings, player, place } = await playing(slider());
    for (let i = 0; i < 10; i++) mixer.advance(0.1, true);
    expect(player.moves, 'player.moves').to.be.false;
    expect([...place()], 'place()').to.eql([2, 0, 0]);
    settings.loop = true;
    mixer.advance(2.25, true);
    expect(place()).to.eql([0.5, 0, 0]);
    player.seek(-0.25);
    expect(place()).to.eql([1.5, 0, 0]);
  });

  it('fades without a jump, also when a fade is cut short by another', async () => {
    const { mixer, player, clips, place } = await playing(slider());
    player.seek(1);
    player.select(clips[1], 1);
    expect(place()).to.eql([2, 0, 0]);
    mixer.advance(0.5, true);
    expect(place()).to.eql([1, 0.5, 0]);
    player.select(clips[0], 0.25);
    expect(place()).to.eql([1, 0.5, 0]);
    mixer.advance(0.25, true);
    expect(place()).to.eql([0.5, 0, 0]);
  });

  it('returns what only the last clip moved to its authored value', async () => {
    const description = slider();
    const turn = { node: description.nodes[0], path: 'rotation', times: [0], values: [0, 0, 1, 0] };
    description.animations[0].channels.push(turn);
    const { mixer, player, clips, object3D, place } = await playing(description);
    player.select(clips[1], 1);
    mixer.advance(0.5, true);
    expect(object3D.rotation.z).to.be.closeTo(Math.PI / 2, 1e-6);
    mixer.advance(0.5, true);
    expect(object3D.quaternion.toArray()).to.eql([0, 0, 0, 1]);
    player.select(undefined, 0);
    expect(place()).to.eql([-2, -2, 0]);
  });
});
