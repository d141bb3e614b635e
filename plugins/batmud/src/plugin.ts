import { Channels, Routes } from '@mudlark/channels';
import { Game, GameActions } from '@mudlark/game';
import { definePlugin, event, type Mud, type Undo } from '@mudlark/kernel';
import { Connected, Connection, Games, Hooks, Notices, plainText } from '@mudlark/pipeline';
import { CodeParser, type ControlCode } from './parser.ts';
import { createStatusReader } from './status.ts';
import { createTagger, tagOf } from './tags.ts';

/** Heard for each of BatMUD's status codes, listed or not, after the model of the game has taken it in. */
export const BatCode = event<ControlCode>('batmud-code');

const [LOGIN_FAILED, CLEAR] = [6, 11];

function clearChannel(mud: Mud, type: string): void {
  const name = tagOf(type);
  // The main channel holds all else too, so it is not the game's to clear.
  if (name !== 'main' && mud.channels.list().some(channel => channel.name === name)) mud.channels.clear(name);
}

function start(mud: Mud): Undo[] {
  const warned = new Set<string>();
  const warn = (message: string): void => {
    if (!warned.has(message)) mud.notices.error(message);
    warned.add(message);
  };
  const readStatus = createStatusReader(mud.game);
  const parser = new CodeParser({
    warn,
    tagsFor: createTagger(warn),
    code(code) {
      if (code.code === CLEAR && code.type) clearChannel(mud, code.type);
      if (code.code === LOGIN_FAILED) mud.notices.error(`The login failed: ${plainText(code.body).slice(0, 200)}`);
      readStatus(code);
      mud.events.emit(BatCode, code);
    },
  });
  return [
    mud.hooks.on('stream', chunk => chunk.replaceWith(parser.read(chunk.text, chunk.end)), {
      priority: 50,
      vital: true,
    }),
    mud.routes.add({ name: 'batmud-map', when: 'map', to: ['map'], only: true, default: true }),
    mud.contribute(GameActions, { place: 'party place {name} {row},{column}' }),
  ];
}

/** Reads BatMUD's control codes, in a world whose `game` is `batmud`. */
export const batmud = definePlugin({
  name: 'batmud',
  description: "Reads BatMUD's control codes: colours, links, message types, the map, vitals and the party.",
  needs: [Channels, Connection, Game, Hooks, Notices, Routes],
  setup(mud) {
    const isBatmud = (): boolean => mud.connection.world.game === 'batmud';
    let running = isBatmud() ? start(mud) : [];
    mud.events.on(Connected, () => {
      for (const undo of running) undo();
      running = isBatmud() ? start(mud) : [];
      if (isBatmud()) mud.connection.write('\x1bbc 1\n');
    });
  },
});

/** Offers BatMUD on the connect screen. */
export const preset = definePlugin({
  name: 'batmud-preset',
  description: 'Offers BatMUD on the connect screen.',
  scope: 'app',
  setup(mud) {
    mud.contribute(Games, {
      name: 'BatMUD',
      game: 'batmud',
      host: 'batmud.bat.org',
      port: 2022,
      tls: true,
      encoding: 'latin1',
    });
  },
});
