package dev.lockstep.direct;

import dev.lockstep.search.Search;
import dev.lockstep.search.Workspace;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the steps of a {@linkplain Form#counting counting form} remember about one text.
 *
 * <p>A lookbehind of fixed length slides as a {@link Window} does.
 */
final class Windows implements Workspace.Part {
  /** The most steps of one form that remember anything. */
  static final int MAX_STEPS = 64;

  static final Move SLIDE = new Slide();

  /** How far any window has read. */
  int furthest;

  private final Form form;
  private final @Nullable Window[] windows = new Window[MAX_STEPS];

  // For each step that moves back: the last position that it came from, and the one it went to.
  private final int[] origins = new int[MAX_STEPS];
  private final int[] targets = new int[MAX_STEPS];
  private long bytes = Heap.OBJECT + Heap.references(MAX_STEPS) + 2 * Heap.ints(MAX_STEPS);

  private Windows(Form form) {
    this.form = form;
    Arrays.fill(targets, -1);
  }

  /** Gives a search the windows of a form, unless it has them. */
  static void open(Search search, Form form) {
    if (!(search.workspace().windows instanceof Windows known && known.form == form)) {
      search.workspace().windows = new Windows(form);
    }
  }

  @Override
  public long bytes() {
    return bytes;
  }

  private Window of(Step step, Search search) {
    Window window = windows[step.register];
    if (window == null) {
      window = new Window(step);
      windows[step.register] = window;
      bytes += window.bytes();
      search.requireMemory(0);
    }
    return window;
  }

  private int back(Step step, Search search, int at) {
    Text text = search.text();
    int floor = search.floor(step.scope);
    int distance = Math.abs(at - origins[step.register]);
    int target = targets[step.register];
    if (target < 0 || distance > step.min) {
      target = Runs.back(text, at, step.min, floor);
      Counter.spend(search, at - floor < step.min ? 0 : step.min);
    } else {
      int shift = Runs.distance(text, origins[step.register], at);
      target =
          shift < 0 ? Runs.back(text, target, -shift, floor) : Runs.ahead(text, target, shift, at);
      Counter.spend(search, distance);
    }
    origins[step.register] = at;
    targets[step.register] = target;
    return target;
  }

  /** Its slack is one more than the units to the last end, so that it is retried at that too. */
  private static final class Slide extends Move {
    @Override
    long make(Step step, Search search, int at, int end, int slack) {
      Windows all = (Windows) Objects.requireNonNull(search.workspace().windows);
      if (step.op == Step.FAR_BACK) {
        int start = all.back(step, search, at);
        return start < 0 ? reached(at, -1) : reached(start, 0);
      }
      Window window = all.of(step, search);
      boolean isLazy = step.op == Step.LAZY_WINDOW;
      int chosen = at;
      int last = isLazy ? at + slack - 1 : at - slack + 1;
      if (slack == FIRST) {
        int longest = window.slideTo(search, at, end);
        chosen = isLazy ? at : longest;
        last = isLazy ? longest : at;
      }
      if (step.retries) {
        chosen = window.choose(search, chosen, last, slack != FIRST, end);
      }
      window.charge(search);
      all.furthest = Math.max(all.furthest, window.furthest());
      return chosen < 0 ? reached(at, -1) : reached(chosen, Math.abs(last - chosen) + 1);
    }
  }
}
