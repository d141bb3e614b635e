import { readFile } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { decodeText } from '@mudlark/pipeline';
import { type BuildFailure, build, type Loader, type Plugin, transform } from 'esbuild';
import { declarationsOf } from './declarations.ts';

/** What the page supplies to every view. */
const SUPPLIED = /^(?:preact(?:\/hooks|\/jsx-runtime)?|@preact\/signals|mudlark\/panel|@mudlark\/ui-web\/panel)$/;
/** What only a script can use. */
const SCRIPT_ONLY = /^(?:mudlark|@mudlark|node:)\b/;
const CODE = /\.[cm]?[jt]sx?$/i;
const INSTALLED = /[\\/]node_modules[\\/]/;

const withoutScript: Plugin = {
  name: 'without-script',
  setup(bundler) {
    // An import that the view does not use is dropped, even if it has no meaning in a browser.
    bundler.onResolve({ filter: /./ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
      if (pluginData === 'resolving') return undefined;
      const outside = { path, external: true, sideEffects: false };
      if (SUPPLIED.test(path) || SCRIPT_ONLY.test(path)) return outside;
      if (INSTALLED.test(importer)) return undefined;
      const found = await bundler.resolve(path, { kind, importer, resolveDir, pluginData: 'resolving' });
      const usable = CODE.test(found.path) || found.path.endsWith('.json');
      return usable ? { path: found.path, sideEffects: false } : outside;
    });
    bundler.onLoad({ filter: /\.(?:m?[jt]sx?|json)$/i }, async ({ path }) => {
      if (INSTALLED.test(path)) return undefined;
      const text = decodeText(await readFile(path));
      const loader = extname(path).toLowerCase().replace(/^\.m?/, '') as Loader;
      if (loader === 'json') return { contents: text, loader };
      const { code } = await transform(text, { loader, sourcefile: path, jsx: 'automatic', jsxImportSource: 'preact' });
      return { contents: declarationsOf(code), loader: 'js' };
    });
  },
};

/** Bundles a script's default export, and what that uses, as a module for the browser. */
export async function bundleView(path: string, scripts: string): Promise<string> {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export { default } from ${JSON.stringify(path)};`, resolveDir: dirname(path) },
    absWorkingDir: scripts,
    nodePaths: [scripts],
    bundle: true,
    format: 'esm',
    write: false,
    metafile: true,
    logLevel: 'silent',
    plugins: [withoutScript],
  }).catch((failure: BuildFailure) => {
    throw new Error(failure.errors?.[0]?.text ?? failure.message);
  });
  const imports = Object.values(metafile.outputs).flatMap(output => output.imports);
  const missing = imports.find(imported => !SUPPLIED.test(imported.path));
  if (missing)
    throw new Error(
      `the view runs in the browser, where it cannot use "${missing.path}". Use that in panel.state or panel.actions.`,
    );
  return outputFiles[0]?.text ?? '';
}
