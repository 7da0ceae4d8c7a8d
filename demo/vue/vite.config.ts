import vue from '@vitejs/plugin-vue';
import { isCustomElement } from 'diorama-elements/vue';
import { defineConfig } from 'vite';

export default defineConfig({
  publicDir: '../assets',
  plugins: [vue({ template: { compilerOptions: { isCustomElement } } })],
});
