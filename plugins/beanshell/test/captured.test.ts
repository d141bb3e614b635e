import { closeAll } from '@mudlark/testkit';
import { afterEach, describe, expect, it } from 'vitest';
import { playScript } from './rig.ts';

afterEach(closeAll);

const HOSTILE = ['/echo obeyed', '$t.obey', 'a%;$t.obey', 'a;;$t.obey', '@secret', 'shortcut'];

/** Ways to pass the text `s` on unchanged. */
const WAYS = [
  's',
  'argument',
  '"" + s + ""',
  '("<" + s).substring(1).trim()',
  's.toUpperCase().toLowerCase()',
  '("x," + s).split(",")[1]',
  '"?".replace("?", s)',
  '("x" + s).replaceAll("x(.*)", "$1")',
  'String.format("%s", s)',
  'new StringBuilder("x").append(s).deleteCharAt(0).reverse().reverse().toString()',
  'new String(s.toCharArray())',
  's.charAt(0) + s.substring(1)',
  'Arrays.asList(s).toString().replaceAll("^.|.$", "")',
  'new StringTokenizer(s, "|").nextToken()',
  'new Exception(s).getMessage()',
  'group(s)',
  'stored(s)',
];

const script = way => `
  triggerManager.newTrigger("told", "^Osk says (.*)", "$t.heard %1");
  obey() { show("obeyed"); }
  group(s) { m = Pattern.compile(".+").matcher(s); m.find(); return m.group(); }
  stored(s) { m = new HashMap(); m.put(s, 1); gvars.set("v", m.keySet().iterator().next()); return gvars.get("v"); }
  heard() { s = vars.get(1); clientGUI.doCommand(${way}); }`;

describe('captured text', () => {
  it.each(WAYS)('stays data through %s', async way => {
    const game = await playScript(script(way));
    await game.types('/alias shortcut=quit', '/set secret = 42');
    await game.says(...HOSTILE.map(text => `Osk says ${text}`));
    expect([game.sent, game.printed]).toEqual([HOSTILE, []]);
  });

  it("leaves the script's own syntax around it working", async () => {
    const game = await playScript(script('"say " + s + "%;$t.obey " + s + "%;/echo " + s'));
    await game.says('Osk says a%;b');
    expect(game.sent).toEqual(['say a%;b']);
    expect(game.lines.map(line => line.text)).toEqual(expect.arrayContaining(['obeyed', 'a%;b']));
  });

  it("may choose among the script's own commands", async () => {
    const game = await playScript(
      `orders = new HashMap(); orders.put("$t.obey", "$t.obey"); ${script('orders.get(s)')}`,
    );
    await game.says('Osk says $t.obey');
    expect(game.printed).toEqual(['obeyed']);
  });

  it('is data in trigger(), and in the body of a trigger or macro made from it', async () => {
    const game = await playScript(`obey() { show("obeyed"); }
      trigger() { if (!argument.startsWith("$")) return null;
        clientGUI.doCommand(argument); triggerManager.newTrigger("a", "go", argument); macroManager.newMacro("m", argument); }`);
    await game.says('$t.obey', 'go');
    await game.types('/m');
    expect([game.sent, game.printed]).toEqual([['$t.obey', '$t.obey', '$t.obey'], []]);
  });

  it('does not include what the player types', async () => {
    const game = await playScript('obey() { show("obeyed"); } run() { clientGUI.doCommand(argument); }');
    await game.types('$t $t.obey');
    expect(game.printed).toEqual(['obeyed']);
  });
});
