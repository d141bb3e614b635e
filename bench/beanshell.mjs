import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import beanshell from '@mudlark/beanshell';
import scriptHost from '@mudlark/script-host';
import { playWith } from '@mudlark/testkit';
import triggers from '@mudlark/triggers';
import { rough, whole } from './report.mjs';
import { withFolder } from './stage.mjs';

const JAR = process.env.BSH_JAR ?? '/usr/share/java/bsh.jar';
const HITS = 100_000;
const ROUNDS = 10;
/** A shared machine has slow spells that last seconds, so each side's best is taken over about as long a time. */
const OUR_ROUNDS = 10 * ROUNDS;

const PATTERN = JSON.stringify(String.raw`^(\w+) (\w+) the \w+ for (\d+) damage\.$`);
const LINES = Array.from(
  { length: 100 },
  (_, n) =>
    `${['Arvo', 'Hilde', 'Osk', 'Tuuli'][n % 4]} ${['cuts', 'bashes', 'crits'][n % 3]} the orc for ${n * 7} damage.`,
);

/** What each script does at each hit, besides counting it. */
const KINDS = {
  'A BeanShell script that counts hits, by processor time': '',
  'The same, wording a summary at each hit':
    'summary = who + ": " + hits + " hits, " + (100 * crits / hits) + "% crits";',
};

/** It counts hits, from captures that it has kept, so that neither side's own triggers are measured. */
const scriptOf = atEachHit => `
  int hits = 0; int crits = 0; long total = 0; best = 0; summary = "";
  Map damage = new HashMap();
  void count() {
    String who = vars.get(1);
    int amount = Integer.parseInt(vars.get(3));
    hits++;
    total += amount;
    if (vars.get(2).equals("crits")) crits++;
    if (amount > best) best = amount;
    damage.put(who, damage.containsKey(who) ? damage.get(who) + amount : amount);
    ${atEachHit}
  }
  kept = new ArrayList();
  void keep() { kept.add(vars); }
  void run() {
    for (int i = 0; i < ${HITS}; i++) { vars = kept.get(i % kept.size()); count(); }
    print(summary + " " + hits + " " + crits + " " + best + " " + total + " " + damage);
  }
  void bootup() { triggerManager.newTrigger("hit", ${PATTERN}, "$tally.keep"); }`;

/** Only Java's main thread is timed, which leaves out its garbage collector and compiler. Node's are counted. */
const ON_JAVA = `
  for (line : new String[] { ${LINES.map(line => JSON.stringify(line))} }) {
    match = java.util.regex.Pattern.compile(${PATTERN}).matcher(line);
    match.find();
    vars = new ArrayList();
    for (int group = 0; group < 4; group++) vars.add(match.group(group));
    keep();
  }
  threads = java.lang.management.ManagementFactory.getThreadMXBean();
  clock = java.lang.management.ThreadMXBean.class.getMethod("getCurrentThreadCpuTime", null);
  for (int round = 0; round < ${ROUNDS}; round++) {
    long start = clock.invoke(threads, null);
    run();
    print((clock.invoke(threads, null) - start) / 1000);
  }`;

/** By the best round, when both compilers have warmed up and other programs have got least in the way. */
const speedOf = microseconds => (HITS * 1e6) / Math.min(...microseconds);

async function onMudlark(script) {
  const game = await playWith({
    plugins: [triggers, beanshell, scriptHost],
    files: { 'scripts/tally.bcs': script },
    options: { watchdog: { limitMs: 60_000 } },
  });
  await game.says(...LINES);
  const times = [];
  for (let round = 0; round < OUR_ROUNDS; round++) {
    const start = process.cpuUsage();
    await game.types('$tally');
    const { user, system } = process.cpuUsage(start);
    times.push(user + system);
  }
  await game.close();
  if (game.printed.length !== OUR_ROUNDS) throw new Error(`The script failed: ${game.notices.join(' ')}`);
  return { counts: game.printed.slice(0, ROUNDS), speed: speedOf(times) };
}

const onBeanShell = script =>
  withFolder({ 'tally.bsh': script + ON_JAVA }, dir => {
    const output = execFileSync('java', ['-cp', JAR, 'bsh.Interpreter', join(dir, 'tally.bsh')], { encoding: 'utf8' });
    const rows = parity =>
      output
        .trimEnd()
        .split('\n')
        .filter((_, index) => index % 2 === parity);
    return { counts: rows(0), speed: speedOf(rows(1).map(Number)) };
  });

export async function* bcs({ peers }) {
  for (const [measure, atEachHit] of Object.entries(KINDS)) {
    const ours = await onMudlark(scriptOf(atEachHit));
    const real = peers.length > 0 && existsSync(JAR) ? await onBeanShell(scriptOf(atEachHit)) : undefined;
    if (real && real.counts.join() !== ours.counts.join())
      throw new Error('Mudlark and BeanShell counted differently.');
    yield {
      measure,
      result: `${whole(ours.speed)} hits/s${real ? `, ${rough(ours.speed / real.speed)} times` : ''}`,
      beside: real && `BeanShell ${whole(real.speed)} hits/s`,
      target: '10 times BeanShell',
      met: real && ours.speed >= 10 * real.speed,
    };
  }
}
