package dev.lockstep.plan;

import dev.lockstep.bytecode.Generator;
import dev.lockstep.direct.Form;
import dev.lockstep.direct.Fuel;
import dev.lockstep.direct.Interpreter;
import dev.lockstep.direct.Runner;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Node;
import org.jspecify.annotations.Nullable;

/**
 * A direct form, the ways to run it that have been built so far, and what its runs have shown.
 * Threads read all of it without a lock.
 */
final class DirectTier {
  final Form form;
  final Fuel fuel;
  final Interpreter interpreter;
  final Heat heat;
  final Glance glance;

  private final boolean longMethods;

  /** Null until a request has burned more than the automata would have taken. */
  @Nullable Waste waste;

  private boolean isScreened;
  private @Nullable ScreenTrial trial;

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
    this.glance = new Glance(form);
    this.isScreened = !tuning.allows(Optimization.SCREEN);
  }

  /** What runs a search once the pattern is hot, or null if it is not. */
  @Nullable Runner hotRunner(Search search) {
    int kind = search.kind();
    if (kind == Search.STRING) {
      return forStrings;
    }
    return kind == Search.CHARS ? forChars : kind == Search.UTF8 ? forUtf8 : interpreter;
  }

  void addSample(Search search, int granted, int result) {
    long excess = fuel.excess(search, granted, result);
    Waste known = waste;
    if (known != null) {
      known.addSample(excess);
    } else if (excess > 0 && Waste.appliesTo(search)) {
      waste = new Waste();
    }
  }

  void addOverrun(Search search, boolean found, long steps) {
    Waste known = waste;
    if (known != null && Waste.appliesTo(search)) {
      known.addOverrun(steps - fuel.price(search, found));
    }
  }

  /** Whether an interpreted run that ended so may teach the glance something. */
  boolean wantsLesson(Search search, int result) {
    boolean failed = Runner.outcome(result) != Runner.MATCH && search.isOnAllChars();
    return !isScreened && (heat.isFree() || (failed && heat.paysForScreens()));
  }

  void teachGlance(Node root, Search search, int work, CacheAccount cache) {
    CharSequence input = search.input();
    int length = search.regionEnd();
    if (input instanceof String string) {
      teachGlance(root, string, work, cache);
    } else if (length <= Glance.MAX_CLASS_SCAN && search.isOnAllChars()) {
      // The caller's own code must not run under the lock.
      teachGlance(root, new StringBuilder().append(input, 0, length).toString(), work, cache);
    }
  }

  private synchronized void teachGlance(Node root, String text, int work, CacheAccount cache) {
    if (isScreened) {
      return;
    }
    ScreenTrial known = trial;
    if (known == null) {
      known = new ScreenTrial(glance, root, form.anchored);
      isScreened = !cache.chargeDirect(known.bytes());
    }
    if (!isScreened && heat.isFree()) {
      known.chooseAll();
    } else if (!isScreened) {
      known.learn(text, work, heat.calls());
    }
    isScreened |= known.isOver();
    trial = isScreened ? null : known;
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
