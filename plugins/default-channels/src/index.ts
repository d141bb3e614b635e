import { Routes } from '@mudlark/channels';
import { definePlugin, type Mud } from '@mudlark/kernel';
import { Commands, didYouMean, Notices, Profile, UsageError } from '@mudlark/pipeline';
import { Triggers } from '@mudlark/triggers';
import * as z from 'zod';
import { PRIORITY, routeRules, tagRules } from './rules.ts';
import { writeScript } from './script.ts';

type Switches = Readonly<Record<string, boolean>>;

const NAME = 'default-channels';
const COPY = `scripts/${NAME}.ts`;

const descriptions = new Map([
  ...tagRules.map(({ name, tag, example }) => [name, `Tags ${tag}, as in: ${example}`] as const),
  ...routeRules.map(({ name, description }) => [name, description] as const),
]);

const Options = z.strictObject(
  Object.fromEntries([...descriptions].map(([name, text]) => [name, z.boolean().default(true).describe(text)])),
);

const thatAreOn = <T extends { name: string }>(rules: readonly T[], on: Switches): T[] =>
  rules.filter(rule => on[rule.name]);

function list(on: Switches): string {
  const width = Math.max(...[...descriptions.keys()].map(name => name.length));
  return [...descriptions]
    .map(([name, text]) => `${name.padEnd(width)}  ${on[name] ? 'on ' : 'off'}  ${text}`)
    .join('\n');
}

async function flip(mud: Mud, on: Switches, name: string, state: boolean): Promise<void> {
  if (!descriptions.has(name))
    throw new UsageError(
      `There is no default rule "${name}".${didYouMean(name, descriptions.keys()) || ' /defaults lists them.'}`,
    );
  const options = Object.fromEntries(Object.entries({ ...on, [name]: state }).filter(([, value]) => !value));
  mud.profile.savePlugin(NAME, options);
  mud.notices.info(`The default rule ${name} is ${state ? 'on' : 'off'}.`);
  await mud.plugins.replace(defaultChannels, { options, overlap: true });
}

async function copy(mud: Mud, on: Switches): Promise<void> {
  if (mud.profile.readText(COPY) !== undefined)
    return mud.notices.error(`${COPY} already exists. Edit it, or move it away to make a fresh copy.`);
  mud.profile.writeText(COPY, writeScript(thatAreOn(tagRules, on), thatAreOn(routeRules, on)));
  mud.profile.savePlugin(NAME, false);
  // Loading the copy first leaves no moment without rules. With no script host, it waits for one.
  const scripts = mud.find<{ refresh(): Promise<void> }>({ kind: 'service', name: 'scripts' });
  await scripts?.refresh();
  mud.notices.info(`Copied the default rules to ${COPY}, which now takes the place of the built-in ones.`);
  await mud.plugins.disable(NAME);
}

/** Tags the usual forms of talk and combat on Diku and LP games, and routes them. Each option switches one rule. */
const defaultChannels = definePlugin({
  name: NAME,
  description: 'Tags tells, says, chat, party talk and combat, and copies them to channels.',
  needs: [Triggers, Routes, Commands, Notices, Profile],
  options: Options,
  setup(mud, on): void {
    for (const { name, match, tag } of thatAreOn(tagRules, on))
      mud.triggers.add({ name, match, priority: PRIORITY, tags: [tag] });
    for (const { name, when, to } of thatAreOn(routeRules, on)) mud.routes.add({ name, when, to: [to], default: true });

    mud.commands.add({
      name: 'defaults',
      usage: '[on RULE | off RULE | copy]',
      description: 'Lists the default tags and routes, switches one, or copies them into a script to edit.',
      run(argument) {
        const [verb, name, ...extra] = argument.trim().split(/\s+/);
        if (!verb) return mud.notices.info(list(on));
        if (verb === 'copy' && !name) return copy(mud, on);
        if ((verb === 'on' || verb === 'off') && name && !extra.length) return flip(mud, on, name, verb === 'on');
        throw new UsageError('');
      },
    });
  },
});

export default defaultChannels;
