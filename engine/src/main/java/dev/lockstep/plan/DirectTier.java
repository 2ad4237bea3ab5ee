package dev.lockstep.plan;

import dev.lockstep.bytecode.Generator;
import dev.lockstep.bytecode.Input;
import dev.lockstep.direct.Form;
import dev.lockstep.direct.Fuel;
import dev.lockstep.direct.Interpreter;
import dev.lockstep.direct.Runner;
import dev.lockstep.direct.Screen;
import dev.lockstep.nfa.Search;
import dev.lockstep.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * A direct form, and the ways to run it that have been built so far. All that they hold is final,
 * so threads read them without a lock, and a lost update of the work only delays a promotion.
 */
final class DirectTier {
  final Form form;
  final Fuel fuel;
  final Interpreter interpreter;

  /** The work that has been interpreted since the last promotion. */
  int work;

  boolean isScreened;
  @Nullable Screen screen;

  // Null until the pattern is hot on that kind of text; the interpreter if it cannot be generated.
  private @Nullable Runner forStrings;
  private @Nullable Runner forChars;
  private @Nullable Runner forUtf8;

  DirectTier(Form form, Tuning tuning) {
    this.form = form;
    this.fuel = new Fuel(form, tuning.patience(), tuning.spareFuel());
    this.interpreter = new Interpreter(form, fuel);
  }

  /** What runs a search once the pattern is hot, or null if it is not. */
  @Nullable Runner hotRunner(Search search) {
    Text text = search.text();
    if (!search.hasPlainBounds()) {
      return interpreter;
    }
    return text.string() != null ? forStrings : text.isUtf8() ? forUtf8 : forChars;
  }

  synchronized void addScreen(@Nullable Screen made, CacheAccount cache) {
    if (!isScreened && made != null && cache.chargeDirect(Screen.BYTES)) {
      screen = made;
    }
    isScreened = true;
  }

  /** Generates code for this kind of text. If the JVM has no room now, the work starts again. */
  synchronized void generate(Search search, boolean isAllowed, CacheAccount cache) {
    work = 0;
    if (hotRunner(search) != null || (isAllowed && !Generator.hasRoom())) {
      return;
    }
    Input input = Input.of(search.text());
    Generator code = isAllowed ? Generator.of(form, input) : null;
    Runner runner = interpreter;
    if (code != null && cache.chargeDirect(code.heapBytes())) {
      runner = code.load(fuel);
      if (runner == null) {
        cache.chargeDirect(-code.heapBytes());
      }
    }
    if (input == Input.STRING) {
      forStrings = runner;
    } else if (input == Input.CHARS) {
      forChars = runner;
    } else {
      forUtf8 = runner;
    }
  }
}
