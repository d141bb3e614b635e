import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

const root = join(import.meta.dirname, '..');
const inside = (folder, file = '') => readdirSync(join(root, folder)).map(name => join(folder, name, file));
const readmes = ['packages', 'plugins', 'apps', 'examples'].flatMap(group => inside(group, 'README.md'));
const pages = ['README.md', 'CONTRIBUTING.md', ...inside('docs'), ...readmes].filter(
  page => page.endsWith('.md') && existsSync(join(root, page)),
);

const prose = path => readFileSync(path, 'utf8').replace(/^```[\s\S]*?^```/gm, '');
const slug = heading =>
  heading
    .toLowerCase()
    .replace(/[^\w\- ]/g, '')
    .replaceAll(' ', '-');
const anchors = path => [...prose(path).matchAll(/^#+ (.*)|<a id="(.*?)"/gm)].map(match => match[2] ?? slug(match[1]));

it.each(pages)('%s links only to what is there', page => {
  const path = join(root, page);
  const links = [
    ...prose(path)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
  ];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(target) || (anchor && !anchors(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it('lists every page of the manual in the README', () => {
  const readme = readFileSync(join(root, 'README.md'), 'utf8');
  expect(readdirSync(join(root, 'docs')).filter(file => !readme.includes(`(docs/${file})`))).toEqual([]);
});
