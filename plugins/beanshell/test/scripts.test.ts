import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeAll } from '@mudlark/testkit';
import { afterEach, describe, expect, it } from 'vitest';
import { playFiles, playScript, save } from './rig.ts';

afterEach(closeAll);

const told = game => game.notices.join('\n');

describe('a .bcs file', () => {
  it('is booted, and hears of connecting and disconnecting', async () => {
    const game = await playScript(
      'bootup() { show(1); } connect() { show(net.isConnected()); } disconnect() { show(3); }',
    );
    await game.hangUp();
    expect(game.printed).toEqual(['1', 'true', '3']);
  });

  it('is called by its SCRIPT_NAME, with an argument or null', async () => {
    const game = await playScript('SCRIPT_NAME = "my.bcs"; run() { show(argument); } loud() { show(argument + "!"); }');
    await game.types('$my.bcs a b', '$my.bcs', '$my.bcs.loud hi');
    expect(game.printed).toEqual(['a b', 'null', 'hi!']);
  });

  it('has a scope of its own', async () => {
    const game = await playScript('run() { show(secret == void); }', { files: { 'scripts/a.bcs': 'secret = 1;' } });
    await game.types('$t');
    expect(game.printed).toEqual(['true']);
  });

  it.each(['SCRIPT_ON = false;', 'SCRIPT_OFF = true;'])('does nothing with %s', async setting => {
    const game = await playScript(`${setting} bootup() { show(1); } run() { show(2); } trigger() { return ""; }`);
    await game.says('kept');
    await game.types('$t');
    expect([game.printed, game.texts]).toEqual([[], ['kept']]);
    expect(told(game)).toContain('switched off');
  });

  it.each([
    ['UTF-8', text => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['Latin-1', text => Buffer.from(text.replaceAll('\n', '\r'), 'latin1')],
    ['UTF-16', text => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('may be saved as %s', async (_, encode) => {
    const game = await playFiles({ 'scripts/Hyvä.BCS': encode('// a comment\nprint("päivää");\nrun() { oops(); }') });
    await game.types('$Hyvä');
    expect(game.printed).toEqual(['päivää']);
    expect(told(game)).toContain('scripts/Hyvä.BCS:3: there is no method oops()');
  });

  it('takes its triggers, macros and timers along when it is reloaded', async () => {
    const game = await playScript(`triggerManager.newTrigger("a", "ping", "old"); macroManager.newMacro("m", "old");
      new Timer().schedule(new TimerTask() { run() { net.send("old"); } }, 100);`);
    await save(game, 'scripts/t.bcs', 'triggerManager.newTrigger("b", "ping", "new");');
    await game.says('ping');
    await game.types('/m');
    await game.advance(200);
    expect(game.sent).toEqual(['new']);
  });

  it('keeps running when a save has a syntax error', async () => {
    const game = await playScript('run() { show("old"); }');
    await save(game, 'scripts/t.bcs', 'run() {\n  x = 1\n}');
    await game.types('$t');
    expect(told(game)).toContain('scripts/t.bcs:2: expected ";"');
    expect(game.printed).toEqual(['old']);
  });

  it('is stopped in an endless loop, whatever it catches', async () => {
    const source = 'run() { while (true) try { for (;;); } catch (e) {} } other() { show("alive"); }';
    const game = await playScript(source, { options: { watchdog: { limitMs: 300 } } });
    await game.types('$t', '$t.other');
    expect(told(game)).toContain('Stopped function "$t.run"');
    expect(game.printed).toEqual(['alive']);
  });

  it('cannot reach JavaScript through the names of members', async () => {
    const game = await playScript(
      'run() { for (name : "constructor __proto__".split(" ")) try { show(vars{name}); } catch (e) {} }',
    );
    await game.types('$t');
    expect(told(game)).toContain('ArrayList has no field constructor');
  });
});

describe('what Mudlark lacks', () => {
  it('fails where it is reached, and the rest of the script works', async () => {
    const game = await playScript(`import java.net.URL;
      frame = new javax.swing.JFrame("x");
      void fetch(URL unused) {}
      vote() { show("before");
        new URL("x"); }
      run() { show("fine"); }`);
    await game.types('$t.vote', '$t');
    expect(told(game)).toContain('scripts/t.bcs:2: the Java class javax.swing.JFrame is not available');
    expect(told(game)).toContain('scripts/t.bcs:5: the Java class java.net.URL is not available');
    expect(game.printed).toEqual(['before', 'fine']);
  });

  it('does not unload a script whose bootup() reaches it', async () => {
    const game = await playScript('bootup() { triggerManager.newTrigger("a", "ping", "pong"); new JPanel(); }');
    await game.says('ping');
    expect(told(game)).toContain('scripts/t.bcs:1: the Java class JPanel is not available');
    expect(game.sent).toEqual(['pong']);
  });

  it('is told to the player even if the script catches it', async () => {
    const game = await playScript('run() { try { "a".chars(); } catch (Exception e) { show("caught"); } }');
    await game.types('$t');
    expect(told(game)).toContain('java.lang.String has no method chars()');
    expect(game.printed).toEqual(['caught']);
  });
});

describe('shared code', () => {
  it('is sourced, and reloads its users when it changes', async () => {
    const files = { 'scripts/lib/words.bsh': 'word() { return "one"; }' };
    const game = await playScript('source(clientGUI.getBaseDirectory() + "/scripts/lib/words.bsh"); show(word());', {
      files,
    });
    await save(game, 'scripts/lib/words.bsh', 'word() { return "two"; }');
    expect(game.printed).toEqual(['one', 'two']);
  });

  it('is found by importCommands, and names its own file in errors', async () => {
    const files = { 'shared/my/twice.bsh': 'twice(x) {\n  return x * 2; }' };
    const source = 'addClassPath("shared"); importCommands("my"); run() { show(twice(2)); twice("a"); }';
    const game = await playScript(source, { files });
    await game.types('$t');
    expect(game.printed).toEqual(['4']);
    expect(told(game)).toContain('shared/my/twice.bsh:2: "*" cannot be used on String and int');
  });

  it('is named when it is missing, and taken up when it appears', async () => {
    const game = await playScript('source("late.bsh");');
    expect(told(game)).toMatch(/scripts\/t.bcs:1: .*late.bsh \(No such file/);
    await save(game, 'scripts/late.bsh', 'show("here");');
    expect(game.printed).toEqual(['here']);
  });
});

describe('files and time', () => {
  it('writes, appends and reads text in the profile', async () => {
    const game =
      await playScript(`out = new PrintWriter(new BufferedWriter(new FileWriter("log.txt"))); out.println("ä"); out.close();
      more = new FileWriter(new File("log.txt"), true); more.write("b"); more.close();
      in = new BufferedReader(new InputStreamReader(new FileInputStream("log.txt"), "UTF-8"));
      while ((line = in.readLine()) != null) show(line);
      try { new FileReader("none.txt"); } catch (FileNotFoundException e) { show(e.getMessage()); }`);
    expect(game.printed).toEqual(['ä', 'b', 'none.txt (No such file or directory)']);
    expect(readFileSync(join(game.profile, 'log.txt'), 'utf8')).toBe('ä\nb');
  });

  it('repeats a timer task until it cancels itself', async () => {
    const game = await playScript(`start = System.currentTimeMillis(); n = 0;
      new Timer().schedule(new TimerTask() { run() { show(System.currentTimeMillis() - start); if (++n == 3) cancel(); } }, 50, 100);`);
    await game.advance(1000);
    expect(game.printed).toEqual(['50', '150', '250']);
  });

  it('does not repeat a timer task that the watchdog has stopped', async () => {
    const source = 'new Timer().schedule(new TimerTask() { run() { show("ran"); while (true); } }, 0, 100);';
    const game = await playScript(source, { options: { watchdog: { limitMs: 300 } } });
    await game.advance(500);
    expect(game.printed).toEqual(['ran']);
  });

  it('runs a thread after its starter', async () => {
    const game = await playScript('run() { new Thread() { run() { show(2); } }.start(); show(1); }');
    await game.types('$t');
    await game.advance(1);
    expect(game.printed).toEqual(['1', '2']);
  });
});
