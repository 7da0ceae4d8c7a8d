import '../../src/index.js';

// Without scroll timelines, the style sheet seeks its paused animation to this share of the page.
if (!CSS.supports('animation-timeline: scroll()')) {
  const root = document.documentElement;
  const seek = (): void =>
    root.style.setProperty('--scrolled', String(scrollY / (root.scrollHeight - root.clientHeight)));
  for (const type of ['scroll', 'resize']) addEventListener(type, seek);
  seek();
}
