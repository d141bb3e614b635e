// Bundles the browser halves into dist/browser, with only those icons that they import.
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const { icons } = createRequire(import.meta.url)('@iconify-json/game-icons/icons.json');

/** The set is one file of 4,000 icons. This makes each a module that exports its outline, as SVG path data. */
const gameIcons = {
  name: 'game-icons',
  setup(bundler) {
    bundler.onResolve({ filter: /^@iconify-json\/game-icons\// }, ({ path }) => ({
      path: path.split('/')[2],
      namespace: 'game-icon',
    }));
    bundler.onLoad({ filter: /./, namespace: 'game-icon' }, ({ path }) => {
      const outline = /^<path fill="currentColor" d="([^"]+)"\/>$/.exec(icons[path]?.body ?? '')?.[1];
      if (!outline) return { errors: [{ text: `The icon set has no single-path icon named "${path}".` }] };
      return { contents: outline, loader: 'text' };
    });
  },
};

await build({
  entryPoints: ['party', 'inventory', 'vitals', 'effects'].map(name => `browser/${name}.tsx`),
  outdir: 'dist/browser',
  bundle: true,
  format: 'esm',
  minify: true,
  external: ['preact', '@mudlark/ui-web/panel'],
  plugins: [gameIcons],
});
