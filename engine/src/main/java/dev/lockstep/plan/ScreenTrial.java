package dev.lockstep.plan;

import dev.lockstep.direct.Opening;
import dev.lockstep.direct.RareClass;
import dev.lockstep.direct.Requirement;
import dev.lockstep.direct.Screen;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Heap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which tests are worth adding to a {@link Glance}, by trying them on the texts in which
 * the form found nothing. So a pattern that mostly matches pays for none.
 */
final class ScreenTrial {
  private static final int PER_SEARCH = 64;

  /** After this many failed searches that added no test, the trial is over. */
  private static final int MAX_FRUITLESS = 64;

  private final Glance glance;
  private final List<Requirement> requirements;
  private final List<Requirement> chosen = new ArrayList<>();

  // Null once chosen. The last of the savings is that of the rare class.
  private final @Nullable Screen[] candidates;
  private @Nullable Opening rareClass;
  private final long[] savings;

  private long callsBefore;
  private int fruitless;

  ScreenTrial(Glance glance, Node root, boolean isAnchored) {
    this.glance = glance;
    this.requirements = Requirement.of(root);
    this.candidates = new Screen[requirements.size()];
    for (int i = 0; i < candidates.length; i++) {
      candidates[i] = Screen.of(requirements.get(i), null);
    }
    this.rareClass = isAnchored ? null : RareClass.of(root);
    this.savings = new long[candidates.length + 1];
  }

  long bytes() {
    long bytes = 8 * Heap.OBJECT;
    for (Requirement requirement : requirements) {
      bytes += requirement.bytes();
    }
    return bytes;
  }

  boolean isOver() {
    return fruitless >= MAX_FRUITLESS;
  }

  /**
   * Learns from a text that took some work and had no match.
   *
   * @param calls how many have passed the glance so far, each of which a new test would have slowed
   */
  void learn(String text, long work, long calls) {
    int length = text.length();
    long passed = calls - callsBefore;
    // Once hot, some tier takes about a unit for each char, however the interpreter has fared.
    long saved = Math.min(work, PER_SEARCH + length);
    fruitless++;
    for (int i = 0; i < candidates.length; i++) {
      Screen candidate = candidates[i];
      if (candidate != null && candidate.rulesOut(text)) {
        savings[i] += saved;
        if (savings[i] > passed * requirements.get(i).work(length)) {
          choose(i);
          restart(calls);
          return;
        }
      }
    }
    Opening needed = rareClass;
    if (needed != null && length <= Glance.MAX_CLASS_SCAN && !needed.allowsAnyOf(text, length)) {
      savings[candidates.length] += saved;
      if (savings[candidates.length] > passed * length) {
        choose(candidates.length);
        restart(calls);
      }
    }
  }

  void chooseAll() {
    for (int i = 0; i <= candidates.length; i++) {
      choose(i);
    }
    fruitless = MAX_FRUITLESS;
  }

  private void choose(int index) {
    if (index == candidates.length) {
      glance.rareClass = rareClass;
      rareClass = null;
      return;
    }
    candidates[index] = null;
    chosen.add(requirements.get(index));
    Screen all = null;
    for (int i = chosen.size() - 1; i >= 0; i--) {
      all = Screen.of(chosen.get(i), all);
    }
    glance.screen = all;
  }

  /** Fewer texts now pass the glance, so what the other tests would save is counted anew. */
  private void restart(long calls) {
    Arrays.fill(savings, 0);
    callsBefore = calls;
    fruitless = 0;
  }
}
