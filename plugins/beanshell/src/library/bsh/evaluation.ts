import { libraryClass } from '../../runtime/java-class.ts';
import { asScriptError, Throwable } from '../../runtime/throwable.ts';
import type { Value } from '../../runtime/values.ts';
import { ScriptError } from '../../script-error.ts';

/** Runs code that a script gave as text or as a file. Whatever stops it can be caught, as a `bsh.EvalError`. */
export function evaluating(run: () => Value): Value {
  try {
    return run();
  } catch (caught) {
    const { message, thrown, missing, file, line } = asScriptError(caught);
    if (!file || thrown?.javaClass.isA(libraryClass('EvalError'))) throw caught;
    const wrapped = new Throwable(libraryClass(thrown ? 'TargetError' : 'EvalError'), message, thrown);
    // A line of evaluated text is no place to look. The statement that evaluated it is.
    if (file === 'eval') throw new ScriptError(`in eval: ${message}`, { thrown: wrapped, missing });
    throw new ScriptError(message, { thrown: wrapped, missing }).at(file, line);
  }
}
