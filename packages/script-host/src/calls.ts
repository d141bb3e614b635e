import type { Command } from '@mudlark/pipeline';
import type { Host } from './host.ts';
import { explainAbsence, explainFunction, findScript } from './scripts.ts';

const CALL = /^\s*\$(\S+)/;
const FUNCTION = /^(?:\.([\p{L}\p{N}_$]+))?(?:\s+|$)/u;

/** Runs `$script argument` and `$script.fn argument`. It reads the command's syntax, so captured text names nothing. */
export function expandCall(host: Host, command: Command): void {
  const { mud } = host;
  const match = CALL.exec(command.phrase.syntax);
  if (!match) return;
  const rest = command.phrase.slice(match[0].indexOf('$') + 1);
  // A name may hold spaces and dots, so the longest one that fits is meant.
  const [call] = host.running
    .flatMap(({ name }) => {
      const head = rest.syntax.slice(0, name.length);
      const tail = head.toLowerCase() === name.toLowerCase() && FUNCTION.exec(rest.syntax.slice(name.length));
      return tail ? [{ head, fn: tail[1] ?? 'run', argument: rest.slice(name.length + tail[0].length) }] : [];
    })
    .sort((a, b) => b.head.length - a.head.length);
  const script = call && findScript(host, call.head);
  // Such as $5, which is for the game.
  if (!script && !/^[\p{L}_]/u.test(rest.syntax)) return;
  command.cancel();
  if (!script) {
    const [word = ''] = rest.text.split(/\s/);
    const name = word.replace(/\..*/, '');
    const named = findScript(host, name);
    mud.notices.error(named ? explainFunction(named, word.slice(name.length + 1)) : explainAbsence(host, name));
    return;
  }
  const [exported, rule] = [script.find(call.fn), script.ruleFor(call.fn)];
  if (!exported) mud.notices.error(explainFunction(script, call.fn));
  else if (rule.state === 'off' && command.cause.chain.typed)
    mud.notices.error(`${rule.name} is switched off. Save ${script.label} or type /scriptreload to switch it on.`);
  else mud.guard.run(rule, () => exported(call.argument.text, call.argument));
}
