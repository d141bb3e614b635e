import { PRIORITY, type RouteRule, type TagRule } from './rules.ts';

const HEADER = `// Your copy of the default-channels plugin. Saving this file applies it at once.
// To go back to the built-in rules, delete it and type /plugin enable default-channels.
//
// Two pieces recur in the patterns:
//   (?:[^'":]|\\b[':]\\b){1,60}?   a name. It cannot hold an opening quote, so nobody can forge a tell by saying one
//   (?:,? ['"]|: )                 the start of what is said
import { mud } from 'mudlark/script';
`;

const writeTagRule = ({ name, example, tag, match }: TagRule): string => `// ${example}
mud.triggers.add({
  name: '${name}',
  match: ${match},
  priority: ${PRIORITY},
  tags: ['${tag}'],
});
`;

const writeRouteRule = ({ name, description, when, to }: RouteRule): string => `// ${description}
mud.routes.add({ name: '${name}', when: '${when}', to: ['${to}'], default: true });
`;

/** Writes the rules as a script that does what the plugin does. */
export const writeScript = (tagRules: readonly TagRule[], routeRules: readonly RouteRule[]): string =>
  [HEADER, ...tagRules.map(writeTagRule), ...routeRules.map(writeRouteRule)].join('\n');
