// Bundles the panel for the browser. The client supplies the external modules, so every panel shares its Preact.
import { build } from 'esbuild';

await build({
  entryPoints: ['src/panel.tsx'],
  outdir: 'dist/browser',
  bundle: true,
  format: 'esm',
  external: ['preact', '@preact/signals', '@mudlark/ui-web/panel', 'mudlark/panel'],
});
