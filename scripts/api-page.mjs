// Writes a package's API as Markdown, which is both its reference and the record that CI compares.
const NOTICE = '<!-- Made by `npm run api` from the source and its doc comments. Do not edit. -->';

const code = text => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
const fence = text => `\`\`\`ts\n${text}\n\`\`\``;
const page = blocks => `${[NOTICE, blocks].flat(Infinity).filter(Boolean).join('\n\n')}\n`;
const section = (title, blocks) => (blocks.flat(Infinity).some(Boolean) ? [`## ${title}`, blocks] : []);
const groups = (items, key) => [...new Set(items.map(key))].map(k => [k, items.filter(item => key(item) === k)]);

function table(head, rows) {
  const line = cells => `| ${cells.map((cell = '') => cell.replaceAll('|', '\\|').replace(/\s+/g, ' ')).join(' | ')} |`;
  return rows.length ? [head, head.map(() => '---'), ...rows].map(line).join('\n') : '';
}

const commented = ({ comment, code }) => {
  if (!comment) return code;
  return `${comment.includes('\n') ? `/**\n${comment.replace(/^/gm, ' * ')}\n */` : `/** ${comment} */`}\n${code}`;
};

function pluginTables(plugins) {
  const names = (tokens = []) => tokens.map(({ name }) => code(name)).join(', ');
  const rows = (list, row) => plugins.flatMap(plugin => plugin[list].map(item => [code(plugin.name), ...row(item)]));
  return [
    table(
      ['Plugin', 'Scope', 'Provides', 'Description'],
      plugins.map(({ name, scope = 'session', provides, description }) => [
        code(name),
        scope,
        names(provides),
        description,
      ]),
    ),
    table(
      ['Plugin', 'Option', 'Type', 'Default', 'Description'],
      rows('options', ({ name, type, initial, description }) => [
        code(name),
        code(type),
        initial && code(initial),
        description,
      ]),
    ),
    table(
      ['Plugin', 'Command', 'Description'],
      rows('commands', ({ name, usage = '', description }) => [code(`/${name} ${usage}`.trim()), description]),
    ),
  ];
}

function exportBlocks(exports, tokens) {
  const borrowed = groups(
    exports.filter(({ from }) => from),
    ({ from }) => from.name,
  ).map(([name, items]) => {
    const source = items[0].from.page ? `[${name}](${items[0].from.page})` : name;
    return `From ${source}: ${items.map(item => code(item.name)).join(', ')}.`;
  });
  const own = exports
    .filter(({ from }) => !from)
    .map(({ name, comment, code: text, typeOnly }) => {
      const token = tokens.get(name);
      const shown = token ? `${text} // "${token.name}"` : text;
      return [`### ${name}`, comment, typeOnly && 'Only the type is exported.', fence(shown)];
    });
  return [borrowed, own];
}

const additionBlocks = additions =>
  groups(additions, ({ to }) => to).map(([to, members]) => {
    const [module, type] = to.replace(/['"]/g, '').split(' ');
    return [`To ${code(type)} of ${code(module)}:`, fence(members.map(commented).join('\n'))];
  });

/** Returns the page of one package. */
export const packagePage = ({ name, manifest, entries, additions, unexported, plugins, tokens }) =>
  page([
    `# ${name}`,
    manifest.description,
    section('Plugins', pluginTables(plugins)),
    section('Additions', additionBlocks(additions)),
    entries.map(entry => section(`Exports of ${code(entry.name)}`, exportBlocks(entry.exports, tokens))),
    section('Reachable, but not exported', [unexported.length && fence(unexported.map(commented).join('\n\n'))]),
  ]);

/** Returns the list of all pages. */
export const indexPage = apis =>
  page([
    '# API reference',
    '[The API](../docs/api.md) explains how to read these pages.',
    table(
      ['Package', 'Description', 'Adds to `mud`'],
      apis.map(({ name, page, manifest, additions }) => [
        `[${name}](${page})`,
        manifest.description,
        additions
          .filter(({ to }) => to.endsWith(' Mud'))
          .map(member => code(member.name))
          .join(', '),
      ]),
    ),
  ]);
