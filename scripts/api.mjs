// Records the public API of the built packages in api/. With --check it changes nothing, and fails on a difference.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { createTwoFilesPatch } from 'diff';
import { typeProblems } from './api-consumer.mjs';
import { packages, root } from './api-packages.mjs';
import { indexPage, packagePage } from './api-page.mjs';
import { namesOf, strayCommands } from './api-plugins.mjs';
import { declarationsOf } from './api-types.mjs';

const { values } = parseArgs({ options: { check: { type: 'boolean' }, dir: { type: 'string' } } });
const dir = resolve(values.dir ?? join(root, 'api'));

/** Names whatever the reference would have to show without a word about it. */
function undescribed({ name, entries, plugins }) {
  const lacking = (items, label) => items.filter(({ description }) => !description).map(item => label(item.name));
  return [
    ...entries
      .flatMap(({ exports }) => exports.filter(({ from, comment }) => !from && !comment))
      // The table of plugins describes a default export.
      .filter(item => item.name !== 'default' || !plugins.length)
      .map(item => `the export ${item.name} needs a doc comment`),
    ...lacking(plugins, plugin => `the plugin ${plugin} needs a description`),
    ...plugins.flatMap(plugin => [
      ...lacking(plugin.options, option => `the option ${option} of ${plugin.name} needs a description`),
      ...lacking(plugin.commands, command => `the command /${command} needs a description`),
    ]),
  ].map(problem => `${name}: ${problem}.`);
}

function differences(pages) {
  const recorded = existsSync(dir) ? readdirSync(dir).filter(name => name.endsWith('.md')) : [];
  return [...new Set([...pages.keys(), ...recorded])]
    .map(name => ({
      name,
      was: recorded.includes(name) ? readFileSync(join(dir, name), 'utf8') : '',
      is: pages.get(name),
    }))
    .filter(({ was, is }) => was !== is);
}

const apis = await Promise.all(
  packages.map(async pkg => {
    const declared = { ...pkg, ...declarationsOf(pkg) };
    return { ...declared, ...(await namesOf(declared)) };
  }),
);
const pages = new Map([['README.md', indexPage(apis)], ...apis.map(api => [api.page, packagePage(api)])]);
const changed = differences(pages);
const problems = [
  ...typeProblems(),
  ...apis.flatMap(undescribed),
  ...strayCommands(apis.flatMap(({ plugins }) => plugins)).map(
    ({ name, owner }) => `/${name} belongs to ${owner}, a plugin that no package exports.`,
  ),
];

for (const { name, was, is } of changed) {
  if (values.check) {
    console.error(
      createTwoFilesPatch(`api/${name}`, `api/${name}`, was, is ?? '', 'recorded', 'built', { context: 2 }),
    );
  } else {
    mkdirSync(dir, { recursive: true });
    if (is) writeFileSync(join(dir, name), is);
    else rmSync(join(dir, name));
    console.log(`${is ? 'Wrote' : 'Removed'} api/${name}`);
  }
}
if (values.check && changed.length)
  problems.push('The public API differs from its record. If you mean that, run `npm run api` and add a changeset.');
for (const problem of new Set(problems)) console.error(problem);
process.exitCode = problems.length ? 1 : 0;
