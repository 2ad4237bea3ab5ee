package dev.lockstep.direct;

import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;

/**
 * Compiles repeats: a class as one run, a small count as copies, and all else as a loop.
 *
 * <p>Where nothing after a loop can fail, each iteration drops the frames of the last.
 */
final class Loops {
  /** Copies need no counter, and up to this many states they cost little. */
  private static final int MAX_COPIED_SIZE = 40;

  private static final int COPIES_PER_SLOW_PART = 32;
  private static final int MAX_WINDOW_BODY = 256;
  private static final int MAX_WINDOW_DEPTH = 16;
  private static final int MOST_OF_ASCII = 96;

  private final FormCompiler compiler;

  Loops(FormCompiler compiler) {
    this.compiler = compiler;
  }

  Step compile(Node.Repeat repeat, Step next) {
    if (repeat.facts().size() == 0) {
      return next;
    }
    Node body = repeat.body();
    int min = repeat.min();
    int max = repeat.max();
    while (min == max && body instanceof Node.Repeat inner && inner.min() == inner.max()) {
      if (inner.greed() == Node.Greed.POSSESSIVE || inner.body().facts().minLength() == 0) {
        break;
      }
      min *= inner.min();
      max = min;
      body = inner.body();
    }
    Steps steps = compiler.steps;
    // Where it cannot remember, a window reads to its end at once, which this one must not.
    boolean isEndless = repeat.greed() == Node.Greed.LAZY && max == Node.UNBOUNDED;
    if (steps.wantsWindow((long) max * body.facts().minLength())
        && (steps.mayRemember() || !isEndless)
        && isFixed(body, 0)) {
      return steps.window(body, compiler.first(body), min, max, repeat.greed(), next);
    }
    CodePointSet set = compiler.classOf(body);
    if (set != null) {
      return run(set, min, max, repeat.greed(), next);
    } else if (repeat.greed() == Node.Greed.POSSESSIVE) {
      return compiler.atomic(new Node.Repeat(body, min, max, Node.Greed.GREEDY), next);
    }
    boolean wasOptional = compiler.optional;
    compiler.optional = true;
    boolean lazy = repeat.greed() == Node.Greed.LAZY;
    boolean isSmall = repeat.facts().size() <= MAX_COPIED_SIZE;
    boolean moves = body.facts().minLength() > 0;
    Step entry;
    boolean rejectsEmpty = repeat.rejectsEmpty() && !moves && min < max;
    if (rejectsEmpty) {
      entry = loop(body, min, max, lazy, true, next);
    } else if (max == 1 || (isSmall && max != Node.UNBOUNDED && (moves || min == max))) {
      entry = copies(body, min, optionalCopies(body, max - min, lazy, next));
    } else if (max == Node.UNBOUNDED && moves && (min <= 1 || isSmall)) {
      entry = copies(body, min - 1, loop(body, Math.min(min, 1), max, lazy, false, next));
    } else {
      entry = loop(body, min, max, lazy, false, next);
    }
    compiler.optional = wasOptional;
    return entry;
  }

  private Step run(CodePointSet set, int min, int max, Node.Greed greed, Step next) {
    if (greed == Node.Greed.POSSESSIVE) {
      return compiler.steps.possessiveRun(set, min, max, next);
    }
    return greed == Node.Greed.LAZY || (compiler.ignoresOrder && overruns(set, next))
        ? compiler.steps.lazyRun(set, min, max, next)
        : compiler.steps.greedyRun(set, min, max, next);
  }

  /** Whether a greedy run, as in {@code (?=.*\d)}, would read far past what follows it. */
  private static boolean overruns(CodePointSet set, Step next) {
    Opening after = next.opening;
    return asciiCount(set.asciiBits(0), set.asciiBits(1)) > MOST_OF_ASCII
        && (next.isSure
            || (!after.end() && asciiCount(after.low(), after.high()) <= MOST_OF_ASCII));
  }

  private static int asciiCount(long low, long high) {
    return Long.bitCount(low) + Long.bitCount(high);
  }

  /** Whether a node is short, shallow, of one length, and tests nothing but its characters. */
  private static boolean isFixed(Node node, int depth) {
    Facts facts = node.facts();
    if (depth == MAX_WINDOW_DEPTH
        || facts.minLength() != facts.maxLength()
        || facts.size() > MAX_WINDOW_BODY
        || facts.has(Facts.HAS_LOOK | Facts.HAS_ANCHOR | Facts.HAS_BACKREFERENCE)) {
      return false;
    }
    for (Node child : node.children()) {
      if (!isFixed(child, depth + 1)) {
        return false;
      }
    }
    return true;
  }

  private Step copies(Node body, int count, Step last) {
    Step next = last;
    for (int i = 0; i < count; i++) {
      next = compiler.compile(body, next);
    }
    return next;
  }

  private Step optionalCopies(Node body, int count, boolean lazy, Step exit) {
    Step next = exit;
    for (int i = 0; i < count; i++) {
      next = choice(compiler.compile(body, next), exit, lazy);
    }
    return next;
  }

  private Step choice(Step more, Step exit, boolean lazy) {
    return lazy ? compiler.steps.branch(exit, more) : compiler.steps.branch(more, exit);
  }

  /**
   * Where nothing after a greedy loop can fail, no finished iteration is ever retried. So each one
   * ends in a cut, and the frames do not pile up.
   */
  private Step loop(Node body, int min, int max, boolean lazy, boolean rejectsEmpty, Step exit) {
    Steps steps = compiler.steps;
    boolean cuts = exit.isSure && !lazy && min <= 1;
    boolean moves = body.facts().minLength() > 0;
    boolean counts = !moves || min > 1 || max != Node.UNBOUNDED;
    boolean wasKeepingFrames = steps.keepingFrames;
    boolean hadContext = steps.hasContext;
    int frames = steps.frames;
    int counter = counts ? steps.newRegisters() : 0;
    int mark = cuts ? steps.newRegisters() : 0;
    if (counts && !(moves && isFixed(body, 0))) {
      steps.slowParts += (max == Node.UNBOUNDED ? min : max) / COPIES_PER_SLOW_PART;
    }
    steps.keepingFrames = !cuts;
    steps.hasContext = true;

    // A plus has its choice after the body, and any other loop before it.
    boolean isPlus = !counts && min == 1;
    Opening more = compiler.first(body);
    Step again = steps.add(Step.AGAIN, exit, isPlus ? more : more.or(exit.opening), false);
    Step tail = isPlus ? choice(again, exit, lazy) : again;
    if (!moves && !rejectsEmpty) {
      Step ended = min > 1 ? steps.test(Step.IF_BELOW, counter, min, again, exit) : exit;
      tail = steps.test(Step.IF_MOVED, counter + 1, 0, again, ended);
    }
    tail = cuts ? steps.cut(mark, tail) : tail;
    if (rejectsEmpty) {
      // Before the cut, since the body's other choices are then tried.
      Step empty = compiler.fail();
      empty = min > 0 ? steps.test(Step.IF_BELOW, counter, min + 1, tail, empty) : empty;
      tail = steps.test(Step.IF_MOVED, counter + 1, 0, tail, empty);
    }
    Step entry = compiler.compile(body, tail);
    boolean restores = !cuts && (lazy || steps.frames > frames);
    if (counts) {
      entry = steps.onRegister(Step.COUNT, counter, entry);
      entry = restores ? steps.onRegister(Step.KEEP, counter, entry) : entry;
      entry = countedHead(entry, counter, min, max, lazy, exit);
    } else if (!isPlus) {
      entry = choice(entry, exit, lazy);
    }
    again.next = entry;

    steps.keepingFrames = wasKeepingFrames;
    steps.hasContext = hadContext;
    if (counts) {
      entry = steps.onRegister(Step.ZERO, counter, entry);
      entry = restores && wasKeepingFrames ? steps.onRegister(Step.KEEP, counter, entry) : entry;
    }
    steps.frames = cuts ? frames : steps.frames;
    return cuts ? steps.onRegister(Step.MARK, mark, entry) : entry;
  }

  private Step countedHead(Step body, int counter, int min, int max, boolean lazy, Step exit) {
    Steps steps = compiler.steps;
    Step head = min == max ? exit : choice(body, exit, lazy);
    if (min < max && max != Node.UNBOUNDED) {
      head = steps.test(Step.IF_BELOW, counter, max, head, exit);
    }
    return min > 0 ? steps.test(Step.IF_BELOW, counter, min, body, head) : head;
  }
}
