package dev.lockstep.plan;

import dev.lockstep.direct.Form;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * What patterns have lost to the cache, held weakly. Until it is collected a pattern need not build
 * it again, and the matchers that keep it in the pattern's place share one copy.
 *
 * <p>It is one table of a fixed size, in which the later of two that meet replaces the earlier.
 */
final class Evicted {
  private static final int PATTERNS = 2_048;

  // A pattern's places.
  private static final int PARTIAL_FORM = 0;
  private static final int WHOLE_FORM = 1;
  private static final int PARTS = 2;
  private static final int PLACES = 3;

  private static final AtomicReferenceArray<@Nullable WeakReference<Object>> TABLE =
      new AtomicReferenceArray<>(PATTERNS * PLACES);

  private Evicted() {}

  static void add(Plan plan, Cached tier) {
    if (tier instanceof DirectTier direct) {
      TABLE.set(index(plan, place(direct.form.whole)), new WeakReference<>(direct));
    } else if (tier instanceof AutomataTier automata) {
      TABLE.set(index(plan, PARTS), new WeakReference<>(automata.parts));
    }
  }

  static @Nullable Form form(Plan plan, boolean isWhole) {
    return get(plan, place(isWhole)) instanceof DirectTier direct && direct.plan == plan
        ? direct.form
        : null;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing two trees would recurse.
  static @Nullable Parts parts(Plan plan) {
    return get(plan, PARTS) instanceof Parts parts
            && parts.tree == plan.tree()
            && parts.tuning == plan.tuning
        ? parts
        : null;
  }

  private static @Nullable Object get(Plan plan, int place) {
    WeakReference<Object> entry = TABLE.get(index(plan, place));
    return entry == null ? null : entry.get();
  }

  private static int place(boolean isWhole) {
    return isWhole ? WHOLE_FORM : PARTIAL_FORM;
  }

  private static int index(Plan plan, int place) {
    return (System.identityHashCode(plan) & (PATTERNS - 1)) * PLACES + place;
  }
}
