// Bundles the browser halves into dist/browser. CodeMirror and the manual become chunks that load on demand.
import { readdirSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { Marked } from 'marked';
import { writeLicences } from '../../scripts/licences.mjs';

const docs = new URL('../../docs/', import.meta.url);
// The README's table puts the pages for players first.
const contents = readFileSync(new URL('../README.md', docs), 'utf8');
const placeOf = file => contents.lastIndexOf(`(docs/${file})`);
const pages = readdirSync(docs)
  .filter(file => file.endsWith('.md'))
  .sort((a, b) => placeOf(a) - placeOf(b));

const anchorOf = heading =>
  heading
    .toLowerCase()
    .replace(/[^\w\- ]/g, '')
    .replaceAll(' ', '-');

/** Renders one page. A link to another stays in the help, and what points into the repository becomes plain text. */
const rendererFor = file =>
  new Marked({
    renderer: {
      image: () => '',
      // The dialog has the first two levels of heading.
      heading({ tokens, depth }) {
        return `<h${depth + 2}>${this.parser.parseInline(tokens)}</h${depth + 2}>`;
      },
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        const topic = href.replace(/^(?=#)/, file);
        if (/^https?:/.test(href)) return `<a href="${href}" target="_blank" rel="noreferrer">${text}</a>`;
        return pages.includes(topic.split('#')[0]) ? `<a href="#" data-topic="${topic}">${text}</a>` : text;
      },
    },
  });

function sectionsOf(file) {
  const marked = rendererFor(file);
  const parts = [];
  for (const token of marked.lexer(readFileSync(new URL(file, docs), 'utf8'))) {
    if (token.type === 'heading') parts.push({ title: token.text.replaceAll('`', ''), text: '' });
    if (parts.length) parts.at(-1).text += token.raw;
  }
  return parts.map(({ title, text }, index) => ({
    id: index ? `${file}#${anchorOf(title)}` : file,
    page: parts[0].title,
    title,
    text,
    // A table's alignment would be an attribute that the style sheet has to fight.
    html: marked.parse(text).replaceAll(/ align="\w+"/g, ''),
  }));
}

const manual = {
  name: 'manual',
  setup(bundler) {
    bundler.onResolve({ filter: /^@mudlark\/editors\/manual$/ }, () => ({ path: 'manual', namespace: 'manual' }));
    bundler.onLoad({ filter: /./, namespace: 'manual' }, () => ({
      contents: `export default ${JSON.stringify(pages.flatMap(sectionsOf))}`,
    }));
  },
};

const { metafile } = await build({
  entryPoints: ['browser/tools.ts'],
  outdir: 'dist/browser',
  bundle: true,
  splitting: true,
  format: 'esm',
  minify: true,
  metafile: true,
  external: ['preact', '@preact/signals', '@mudlark/ui-web/panel'],
  plugins: [manual],
});

writeLicences(metafile, 'dist/browser');
