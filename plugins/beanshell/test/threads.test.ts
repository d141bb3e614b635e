import { closeAll } from '@mudlark/testkit';
import { afterEach, describe, expect, it } from 'vitest';
import { playScript, save } from './rig.ts';

afterEach(closeAll);

describe('Thread.sleep', () => {
  it('lets the game go on, and gives the function its argument and vars back', async () => {
    const game = await playScript(`triggerManager.newTrigger("a", "^(\\\\w+) falls", "$t.help %1");
      int nap(int seconds) { TimeUnit.SECONDS.sleep(seconds); return seconds; }
      help() { show(nap(2) + " " + argument + " " + vars.get(1)); }`);
    await game.says('Arvo falls', 'Hilde falls');
    await game.advance(1999);
    expect(game.printed).toEqual([]);
    await game.advance(1);
    expect(game.printed).toEqual(['2 Arvo Arvo', '2 Hilde Hilde']);
  });

  it.each([
    'new Thread() { public void run() { tick(); } }',
    'new Thread(new Runnable() { public void run() { tick(); } })',
    'new Thread(ticker())',
    'new Ticker()',
  ])('paces the endless loop of %s until the script is reloaded', async thread => {
    const game = await playScript(`tick() { while (true) { Thread.sleep(1000); show("tick"); } }
      ticker() { run() { tick(); } return this; }
      class Ticker extends Thread { public void run() { tick(); } }
      ${thread}.start();`);
    await game.advance(2500);
    await save(game, 'scripts/t.bcs', '');
    await game.advance(5000);
    expect(game.printed).toEqual(['tick', 'tick']);
  });

  it('is cut short by interrupt, while join waits for the end', async () => {
    const game = await playScript(`worker = new Thread() { run() {
        try { sleep(60000); } catch (InterruptedException e) { show(e.getMessage()); } } };
      run() { worker.start(); Thread.sleep(500); worker.interrupt(); worker.join(); show(worker.isAlive()); }`);
    await game.types('$t');
    await game.advance(600);
    expect(game.printed).toEqual(['sleep interrupted', 'false']);
  });

  it("puts off a timer's next beat", async () => {
    const game = await playScript(
      'new Timer().schedule(new TimerTask() { run() { show("in"); Thread.sleep(1000); show("out"); } }, 0, 100);',
    );
    await game.advance(1500);
    expect(game.printed).toEqual(['in', 'out', 'in']);
  });

  it('names the line of an error that comes after it', async () => {
    const game = await playScript('run() {\nThread.sleep(1000);\nnope(); }');
    await game.types('$t');
    await game.advance(1000);
    expect(game.notices.join()).toContain('t.bcs:3: there is no method nope()');
  });

  it('is refused where the client is waiting for a result', async () => {
    const game = await playScript('String trigger() { Thread.sleep(5000); return ""; }');
    await game.says('hello');
    expect(game.notices.join()).toContain('t.bcs:1: waiting here for over 250 ms would hold up the game');
  });
});
