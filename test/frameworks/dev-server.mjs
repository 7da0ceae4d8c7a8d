// Serves the app in the current folder in dev mode, and /ssr.html as the same page rendered on the server.
import { readFileSync } from 'node:fs';
import { createServer } from 'vite';

const serverRendering = {
  name: 'server-rendering',
  configureServer(vite) {
    vite.middlewares.use('/ssr.html', async (_, response) => {
      const { render } = await vite.ssrLoadModule('/server');
      const page = await vite.transformIndexHtml('/ssr.html', readFileSync('index.html', 'utf8'));
      response.setHeader('content-type', 'text/html');
      response.end(page.replace('<div id="app">', `<div id="app">${await render()}`));
    });
    // The page links it from the folder above the app.
    vite.middlewares.use('/demo.css', (_, response) => {
      response.setHeader('content-type', 'text/css');
      response.end(readFileSync('../demo.css'));
    });
  },
};

const vite = await createServer({
  appType: 'mpa',
  plugins: [serverRendering],
  server: { host: '127.0.0.1', port: 0 },
});
await vite.listen();
vite.printUrls();
