package dev.lockstep.plan;

import dev.lockstep.bytecode.Generator;
import dev.lockstep.direct.Form;
import dev.lockstep.direct.Fuel;
import dev.lockstep.direct.Interpreter;
import dev.lockstep.direct.Opening;
import dev.lockstep.direct.RareClass;
import dev.lockstep.direct.Runner;
import dev.lockstep.direct.Screen;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Node;
import org.jspecify.annotations.Nullable;

/**
 * A direct form, and the ways to run it that have been built so far. All that they hold is final,
 * so threads read them without a lock.
 */
final class DirectTier {
  /** Reading more, with less than the speed of the generated code, would seldom pay. */
  private static final int SHORT_TEXT = 64;

  final Form form;
  final Fuel fuel;
  final Interpreter interpreter;
  final Heat heat;

  private final boolean longMethods;

  boolean isScreened;
  private @Nullable Screen screen;
  private @Nullable Opening rareClass;

  // Copied from the form: with hundreds of patterns in turn, each object read is a cache miss.
  private final int minLength;
  private final int maxLength;
  private final boolean anchored;
  private final long firstLow;
  private final long firstHigh;

  // Null until the pattern is hot on that kind of text; the interpreter if it cannot be generated.
  private @Nullable Runner forStrings;
  private @Nullable Runner forChars;
  private @Nullable Runner forUtf8;

  DirectTier(Form form, Tuning tuning) {
    this.form = form;
    this.fuel = new Fuel(form, tuning.patience(), tuning.spareFuel());
    this.interpreter = new Interpreter(form, fuel);
    this.heat = new Heat(tuning, form.steps.length);
    this.longMethods = tuning.allows(Optimization.LONG_METHODS);
    this.minLength = form.minLength;
    this.maxLength = form.maxLength;
    this.anchored = form.anchored;
    this.firstLow = form.opening.low();
    this.firstHigh = form.opening.high();
  }

  /**
   * Whether the length, the first character or the screen shows that all of a text has no match.
   */
  boolean rulesOut(boolean isFind, CharSequence input, int length) {
    if (length < minLength || length > maxLength) {
      return true;
    } else if ((anchored || !isFind) && length > 0) {
      int first = input instanceof String string ? string.charAt(0) : input.charAt(0);
      if (first < 0x80 && ((first < 64 ? firstLow : firstHigh) >>> first & 1) == 0) {
        return true;
      }
    }
    Screen known = screen;
    if (known != null && input instanceof String string) {
      return known.rulesOut(string);
    }
    Opening needed = rareClass;
    return needed != null && length <= SHORT_TEXT && !needed.allowsAnyOf(input, length);
  }

  /** What runs a search once the pattern is hot, or null if it is not. */
  @Nullable Runner hotRunner(Search search) {
    int kind = search.kind();
    if (kind == Search.STRING) {
      return forStrings;
    }
    return kind == Search.CHARS ? forChars : kind == Search.UTF8 ? forUtf8 : interpreter;
  }

  synchronized void addScreens(Node root, boolean isAllowed, CacheAccount cache) {
    if (!isScreened && isAllowed && cache.chargeDirect(Screen.BYTES)) {
      screen = Screen.of(root);
      rareClass = anchored ? null : RareClass.of(root);
    }
    isScreened = true;
  }

  /**
   * Generates code for this kind of text. If the JVM has no room now, a later round tries again.
   */
  synchronized void generate(Search search, boolean isAllowed, CacheAccount cache) {
    if (hotRunner(search) != null || (isAllowed && !Generator.hasRoom())) {
      return;
    }
    int kind = search.kind();
    Generator code = isAllowed ? Generator.of(form, kind, longMethods) : null;
    Runner runner = interpreter;
    if (code != null && cache.chargeDirect(code.heapBytes())) {
      runner = code.load(fuel);
      if (runner == null) {
        cache.chargeDirect(-code.heapBytes());
      }
    }
    if (kind == Search.STRING) {
      forStrings = runner;
    } else if (kind == Search.CHARS) {
      forChars = runner;
    } else {
      forUtf8 = runner;
    }
  }
}
