package dev.lockstep.direct;

import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import dev.lockstep.unicode.CodePointSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one repeat of a body of fixed length remembers about a text, so that a start near the last
 * one costs the distance between them, whatever the count.
 *
 * <p>It keeps the run of iterations that the last start found, and slides it. It also keeps a span
 * of ends from which the rest of the pattern is known to fail. Starts that lie a whole number of
 * iterations apart share both, so there is one of each for every <em>phase</em>.
 */
final class Window {
  private static final int NONE = -1;

  private final Step step;
  private final int length;

  // The body's characters, if it is one class.
  private final @Nullable CodePointSet members;

  // A lazy repeat reads no further than it must, where nothing can move it between two retries.
  private final boolean growsOnDemand;

  // The last start, its number in characters from some origin, and the furthest end so far.
  private int start = NONE;
  private int index;
  private int furthest = NONE;
  private int phase;

  // The characters that it has read, and not yet been charged for.
  private int work;

  // By phase.
  private final int[] firstIndex;
  private final int[] iterations;
  private final int[] ends;
  private final int[] failedFrom;
  private final int[] failedTo;

  Window(Step step) {
    this.step = step;
    this.length = step.body.facts().minLength();
    this.members = step.body instanceof Node.Chars chars ? chars.set() : null;
    this.growsOnDemand = step.op == Step.LAZY_WINDOW && step.remembersFailure;
    this.firstIndex = new int[length];
    this.iterations = new int[length];
    this.ends = new int[length];
    this.failedFrom = new int[length];
    this.failedTo = new int[length];
  }

  int furthest() {
    return furthest;
  }

  long bytes() {
    return 2 * Heap.OBJECT + 5 * Heap.ints(length);
  }

  /** Slides to a start, and returns where its longest run ends, or -1 if it is too short. */
  int slideTo(Search search, int from, int end) {
    Text text = search.text();
    renumber(text, from);
    int shift = (index - firstIndex[phase]) / length;
    int count = iterations[phase] - shift;
    int last = ends[phase];
    if (last == NONE || count < 0 || (shift < 0 && !repeats(text, from, -shift, end))) {
      count = 0;
      last = from;
    }
    if (count > step.max) {
      work += length * (count - step.max);
      last = Runs.back(text, last, length * (count - step.max), 0);
      count = step.max;
    }
    firstIndex[phase] = index;
    iterations[phase] = count;
    ends[phase] = last;
    boolean grows = !growsOnDemand;
    while (grows) {
      if (members != null) {
        growByAscii(search.text(), members, end);
      }
      grows = grow(search, end);
    }
    return iterations[phase] < step.min ? NONE : ends[phase];
  }

  /** Takes ASCII members of a class in one go, but no more than a stride. */
  private void growByAscii(Text text, CodePointSet set, int end) {
    int from = ends[0];
    int stop = from + Math.min(Math.min(end - from, step.max - iterations[0]), Budget.STRIDE);
    int at = Runs.passAscii(set.asciiBits(0), set.asciiBits(1), text, from, stop);
    iterations[0] += at - from;
    ends[0] = at;
    furthest = Math.max(furthest, at);
    work += at - from;
  }

  /** Adds one iteration to the run, if it can. */
  private boolean grow(Search search, int end) {
    int next =
        iterations[phase] < step.max ? match(step.body, search.text(), ends[phase], end) : NONE;
    if (next != NONE) {
      iterations[phase]++;
      ends[phase] = next;
      furthest = Math.max(furthest, next);
    }
    if (work > Budget.STRIDE) {
      charge(search);
    }
    return next != NONE;
  }

  void charge(Search search) {
    int done = work;
    work = 0;
    Counter.spend(search, done);
  }

  /** Counts the characters from the last start, or forgets all if that is too far to be of use. */
  private void renumber(Text text, int from) {
    if (from > furthest || start - from > 4L * length * step.max) {
      Arrays.fill(ends, NONE);
      Arrays.fill(failedTo, NONE);
      index = 0;
      furthest = from;
    } else {
      index += Runs.distance(text, start, from);
      work += Math.abs(from - start);
    }
    start = from;
    phase = Math.floorMod(index, length);
  }

  private boolean repeats(Text text, int from, int count, int end) {
    int at = from;
    for (int i = 0; i < count && at != NONE; i++) {
      at = match(step.body, text, at, end);
    }
    return at != NONE;
  }

  /** Every way through a body of fixed length ends at one place, so the first will do. */
  private int match(Node node, Text text, int from, int end) {
    work++;
    if (node instanceof Node.Chars chars) {
      int decoded = from < end ? text.decode(from) : 0;
      boolean isMember = from < end && chars.set().contains(Text.codePoint(decoded));
      return isMember ? from + Text.width(decoded) : NONE;
    } else if (node.facts().maxLength() == 0) {
      return from;
    } else if (node instanceof Node.Alternation) {
      int at = NONE;
      for (int i = 0; i < node.children().size() && at == NONE; i++) {
        at = match(node.children().get(i), text, from, end);
      }
      return at;
    }
    int count = node instanceof Node.Repeat repeat ? repeat.min() : 1;
    count = node instanceof Node.Concat ? node.children().size() : count;
    int at = from;
    for (int i = 0; i < count && at != NONE; i++) {
      Node part = node instanceof Node.Wrapper wrapper ? wrapper.body() : node.children().get(i);
      at = match(part, text, at, end);
    }
    return at;
  }

  /**
   * The first end, from one on toward another, at which the rest of the pattern may match, or -1.
   *
   * @param skipsFirst whether the first has just failed
   */
  int choose(Search search, int first, int furthestChoice, boolean skipsFirst, int end) {
    Text text = search.text();
    boolean isUpward = step.op == Step.LAZY_WINDOW;
    int last = growsOnDemand ? ends[phase] : furthestChoice;
    boolean skips = skipsFirst;
    for (int at = first; ; skips = false) {
      if (work > Budget.STRIDE) {
        charge(search);
      }
      if (step.remembersFailure && at >= failedFrom[phase] && at <= failedTo[phase]) {
        at = isUpward ? Math.min(failedTo[phase], last) : Math.max(failedFrom[phase], last);
      } else if (!skips && mayGoOn(text, at, end)) {
        return at;
      }
      if (at == last && growsOnDemand && grow(search, end)) {
        last = ends[phase];
      } else if (at == last) {
        noteFailure();
        return NONE;
      }
      at = isUpward ? next(text, at) : previous(text, at);
    }
  }

  /** A literal is compared here, since a retry of the step would cost many times as much. */
  private boolean mayGoOn(Text text, int at, int end) {
    if (!step.guard.allows(Opening.peek(text, at, end))) {
      return false;
    }
    String literal = step.next.text;
    int same = literal.length() <= end - at ? Runs.common(text, at, literal) : -1;
    work += Math.max(same, 0);
    return same == literal.length();
  }

  /** Every end of the current start has failed. */
  private void noteFailure() {
    boolean overlaps = start <= failedTo[phase] && ends[phase] >= failedFrom[phase];
    failedFrom[phase] = overlaps ? Math.min(failedFrom[phase], start) : start;
    failedTo[phase] = overlaps ? Math.max(failedTo[phase], ends[phase]) : ends[phase];
  }

  private int next(Text text, int at) {
    work += length;
    return Runs.ahead(text, at, length, text.length());
  }

  private int previous(Text text, int at) {
    work += length;
    return Runs.back(text, at, length, 0);
  }
}
