import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { closeAll } from '@mudlark/testkit';
import web from '@mudlark/ui-web';
import { afterEach, describe, expect, it } from 'vitest';
import { playScript } from './rig.ts';

afterEach(closeAll);

describe('triggerManager', () => {
  it('gives a function the groups in vars, with null for one that did not match', async () => {
    const game = await playScript(
      'triggerManager.newTrigger("a", "^(\\\\w+) (x)?hits", "$t.hit %1"); hit() { show(vars + argument); }',
    );
    await game.says('Orc hits you.');
    expect(game.printed).toEqual(['[Orc hits you., Orc, null]Orc']);
  });

  it.each(['done\\\\s+$', 'done\\\\n', '^all done$'])('matches %s against the line with its LF', async pattern => {
    const game = await playScript(`triggerManager.newTrigger("a", "${pattern}", "saw %0");`);
    await game.says('all done', 'all done here');
    expect(game.sent).toEqual(['saw all done']);
  });

  it('gags, and colours whole lines or groups', async () => {
    const game = await playScript(`colours = new Color[] { Color.RED, new Color(0, 0, 16) };
      triggerManager.newTrigger("gag", "spam", "", true, false, false, null, Font.PLAIN);
      triggerManager.newTrigger("all", "whole", null, false, true, false, colours, Font.BOLD);
      triggerManager.newMatchHilite("parts", "(a) (b)", colours, Font.PLAIN);`);
    await game.says('spam', 'whole', 'xa b');
    expect(game.lines.filter(line => line.origin === 'game').map(line => line.spans)).toEqual([
      [{ start: 0, end: 5, fg: '#ff0000', bold: true }],
      [
        { start: 1, end: 2, fg: '#ff0000' },
        { start: 3, end: 4, fg: '#000010' },
      ],
    ]);
  });

  it('replaces by name, and lets triggers be reordered, switched and removed', async () => {
    const game = await playScript(`for (name : "a b c d a".split(" ")) triggerManager.newTrigger(5, name, "go", name);
      for (each : triggerManager.getTriggerArray()) {
        if (each.getName().equals("c")) each.setPriority(0);
        if (each.getName().equals("b")) { each.setActive(false); show(each.getRegexp() + each.isActive() + each.getPriority()); }
      }
      triggerManager.reorderTriggers(); triggerManager.removeTrigger("d");`);
    await game.says('go');
    expect([game.sent, game.printed]).toEqual([['c', 'a'], ['gofalse5']]);
  });

  it('makes gags and highlights of plain text', async () => {
    const game = await playScript('triggerManager.createTrigger("(spam)", true); triggerManager.createHilite("a.c");');
    await game.says('(spam)', 'spam abc a.c');
    expect(game.texts).toEqual(['spam abc a.c']);
    expect(game.last.spans).toEqual([{ start: 9, end: 12, bold: true }]);
  });
});

describe('trigger()', () => {
  it('leaves, gags or rewrites a line before other triggers, keeping its colours', async () => {
    const game = await playScript(`triggerManager.newTrigger(0, "a", "elf", "saw elf");
      String trigger() { return argument.equals("spam") ? "" : argument.contains("orc") ? argument.replace("orc", "elf") : null; }`);
    await game.says('spam', '\x1b[32mplain\x1b[0m', '\x1b[31mred\x1b[0m orc');
    expect(game.lines.filter(line => line.origin === 'game')).toMatchObject([
      { text: 'plain', spans: [{ start: 0, end: 5, fg: 2 }] },
      { text: 'red elf', spans: [{ start: 0, end: 3, fg: 1 }] },
    ]);
    expect(game.sent).toEqual(['saw elf']);
  });

  it('may add colours of its own', async () => {
    const game = await playScript('trigger() { return argument + " \\033[1m!\\033[0m\\n"; }');
    await game.says('\x1b[31mhi');
    expect(game.last).toMatchObject({
      text: 'hi !',
      spans: [
        { start: 0, fg: 1 },
        { start: 3, end: 4, bold: true },
      ],
    });
  });
});

describe('processCommand()', () => {
  it('swallows or rewrites what is typed', async () => {
    const game = await playScript(
      'processCommand() { return command.equals("hush") ? null : command.replace("k ", "kill "); }',
    );
    await game.types('hush', 'k orc', '');
    expect(game.sent).toEqual(['kill orc', '']);
  });
});

describe('clientGUI', () => {
  it('joins pieces into lines, each piece in its colour', async () => {
    const game = await playScript(
      `clientGUI.printText("generic", "a", "FF0000"); clientGUI.printText("general", "b\\n\\nc");`,
    );
    expect(game.channel('main')).not.toContain('c');
    await game.advance(1000);
    expect(game.printed).toEqual(['ab', '', 'c']);
    expect(game.lines.find(line => line.text === 'ab')).toMatchObject({
      channels: ['main'],
      spans: [{ end: 1, fg: '#ff0000' }],
    });
  });

  it('prints past the triggers unless useTriggers is set, and then cannot loop for ever', async () => {
    const game = await playScript(`triggerManager.newTrigger("echo", "again", "$t.loop");
      run() { show("again"); } loop() { clientGUI.printText("main", "again\\n", true, false); }`);
    await game.types('$t');
    expect(game.printed).toEqual(['again']);
    await game.types('$t.loop');
    expect(game.printed.length).toBeGreaterThan(3);
    expect(game.notices.join()).toContain('trigger "echo"');
  });

  it('prints attributed strings', async () => {
    const game = await playScript(`text = new AttributedString("hot\\n");
      text.addAttribute(TextAttribute.FOREGROUND, Color.RED, 0, 2); clientGUI.printAttributedString("tells", text, false);`);
    expect(game.lines.find(line => line.text === 'hot')).toMatchObject({
      channels: ['tells'],
      spans: [{ end: 2, fg: '#ff0000' }],
    });
  });

  it('makes a floating window, and prints to it', async () => {
    const source = `w = clientGUI.createBatWindow("Loot", 10, 20, 300, 200); w.setVisible(true); w.setSize(320, 200);
      clientGUI.printTextToWindow("Loot", "gold\\n");`;
    const game = await playScript(source, { plugins: [web] });
    expect(game.mud.windows.list().at(-1)).toMatchObject({
      floating: true,
      x: 10,
      y: 20,
      width: 320,
      tabs: [{ name: 'Loot' }],
    });
    expect(game.lines.find(line => line.text === 'gold').channels).toEqual(
      game.mud.windows.list().at(-1).tabs[0].channels,
    );
  });

  it('runs commands, separators, calls and macros', async () => {
    const game = await playScript(`macroManager.newMacro("greet", "wave %1"); inner() { net.send("raw%;text\\n"); }
      run() { clientGUI.doCommand("@@n;e%;$t.inner%;/greet Osk"); clientGUI.doCommand("say %1", Arrays.asList("", "hi"));
        macroManager.unassignMacro("greet"); clientGUI.doCommand("/greet Osk"); }`);
    await game.types('$t');
    expect(game.sent).toEqual(['@@n;e', 'raw%;text', 'wave Osk', 'say hi']);
  });
});

describe('gvars', () => {
  it('are shared between scripts and with /set, and keep their types', async () => {
    const files = { 'scripts/a.bcs': 'gvars.set("big", 5L); gvars.set("list", new ArrayList());' };
    const game = await playScript(
      'run() { show(gvars.get("big").getClass() + " " + gvars.get("list") + gvars.get("foe") + gvars.get("none")); }',
      { files },
    );
    await game.types('/set foe = orc', '$t', 'say @big');
    expect([game.printed, game.sent]).toEqual([['class java.lang.Long []orcnull'], ['say 5']]);
  });

  it('tell a listener of changes until it is removed', async () => {
    const game = await playScript(`watcher() { variableChanged(name, value) { show(name + value); } return this; }
      listener = watcher(); gvars.addChangeListener("foe", listener); run() { gvars.removeChangeListener(listener); }`);
    await game.types('/set foe = orc', '/set other = 1', '$t', '/set foe = elf');
    expect(game.printed).toEqual(['foeorc']);
  });
});

describe('soundPlayer', () => {
  it('hands a file to the sound program', async () => {
    const soundCommand = [process.execPath, '-e', 'fs.writeFileSync(process.argv[1] + ".played", "")'];
    const game = await playScript('soundPlayer.playFX("ding.wav");', {
      files: { 'ding.wav': '' },
      options: { beanshell: { soundCommand } },
    });
    await expect.poll(() => existsSync(join(game.profile, 'ding.wav.played')), { timeout: 20_000 }).toBe(true);
  });

  it('rings the bell for a file that is missing', async () => {
    const game = await playScript('run() { soundPlayer.playMusic("none.mp3"); }');
    let rings = 0;
    game.mud.views.attach({ focused: true, ring: () => rings++ });
    await game.types('$t');
    expect(rings).toBe(1);
  });
});

describe('a script from BatClient', () => {
  it('sends no blank line for the line end that closes a command', async () => {
    const game = await playScript('run() { clientGUI.doCommand("look\\n"); }');
    await game.types('$t');
    expect(game.sent).toEqual(['look']);
  });

  it('shows unfinished text when the connection closes', async () => {
    const game = await playScript('run() { clientGUI.printText("general", "bye"); net.disconnect(); }');
    await game.types('$t');
    await expect.poll(() => game.printed).toEqual(['bye']);
  });

  it('is listed with its SCRIPT_DESC', async () => {
    const game = await playScript('SCRIPT_DESC = "Counts loot";');
    await game.types('/scriptlist');
    expect(game.notices.join('\n')).toContain('Counts loot');
  });

  it.each(['C:\\Users\\Arvo\\batclient\\scripts\\lib\\a.bsh', '/home/arvo/batclient/scripts/lib/a.bsh'])(
    "finds the profile's copy of %s",
    async path => {
      const game = await playScript(`source(${JSON.stringify(path)});`, { files: { 'scripts/lib/a.bsh': 'show(1);' } });
      expect(game.printed).toEqual(['1']);
    },
  );

  it('tells game text and its argument from a literal with ==, as Java does', async () => {
    const game = await playScript(`triggerManager.newTrigger("a", "^(orc)", "$t orc");
      run() { who = vars.get(1); show("" + (who == "orc") + (argument == "orc") + (who == vars.get(1))); }`);
    await game.says('orc');
    expect(game.printed).toEqual(['falsefalsetrue']);
  });

  it('keeps text in files through java.nio.file', async () => {
    const game = await playScript(`path = Paths.get("logs", "loot.txt");
      try { Files.readAllLines(path); } catch (NoSuchFileException e) { show("none"); }
      Files.createDirectories(path.getParent());
      Files.write(path, Arrays.asList("ä", "b"), StandardCharsets.ISO_8859_1);
      Files.write(path, "c".getBytes(), StandardOpenOption.APPEND);
      show(Files.readAllLines(path) + " " + path.toFile().length() + Files.newBufferedReader(path).readLine());
      show(Files.deleteIfExists(path) + " " + Files.exists(path));`);
    expect(game.printed).toEqual(['none', '[ä, b, c] 5ä', 'true false']);
  });
});
