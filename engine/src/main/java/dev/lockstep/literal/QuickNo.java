package dev.lockstep.literal;

import dev.lockstep.nfa.Result;
import dev.lockstep.nfa.Search;
import dev.lockstep.nfa.Shortcut;
import dev.lockstep.syntax.Node;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rules out a short String or byte array that lacks a required substring. It needs no scratch and
 * touches few objects, which is what counts when hundreds of patterns are each tried on a line.
 * Safe to share.
 */
public final class QuickNo extends Shortcut {
  /** Up to this length, reading the rest of a text costs only a constant. */
  private static final int SHORT_TEXT = 512;

  private static final int MAX_CHOICES = 8;
  private static final double MAX_RATE = 0.005;
  private static final double MIN_SETTLED = 0.25;

  private final String substring;
  private final char rarest;
  private final int rarestAt;
  private final Utf8Substring utf8;
  // Another substring that would do in place of this one, and the next that is needed as well.
  private final @Nullable QuickNo or;
  private final @Nullable QuickNo and;

  private QuickNo(String substring, @Nullable QuickNo or, @Nullable QuickNo and) {
    super(MIN_SETTLED);
    int best = 0;
    for (int i = 1; i < substring.length(); i++) {
      best = share(substring, i) < share(substring, best) ? i : best;
    }
    this.substring = substring;
    this.rarest = substring.charAt(best);
    this.rarestAt = best;
    this.utf8 = new Utf8Substring(substring);
    this.or = or;
    this.and = and;
  }

  private static double share(String substring, int index) {
    return Rarity.ofUnit(substring.charAt(index), false);
  }

  /** Null unless the pattern requires one of a few exact and rare substrings. */
  public static @Nullable QuickNo of(Node root) {
    List<Extractor.Required> clauses = Extractor.summarize(root, Goal.SCAN).clauses();
    QuickNo all = null;
    for (int i = clauses.size() - 1; i >= 0; i--) {
      QuickNo clause = of(clauses.get(i).needles(), all);
      all = clause == null ? all : clause;
    }
    return all;
  }

  private static @Nullable QuickNo of(List<Needle> needles, @Nullable QuickNo and) {
    if (needles.size() > MAX_CHOICES) {
      return null;
    }
    QuickNo choices = null;
    for (Needle needle : needles) {
      Needle exact = needle.rarestExactPart();
      if (exact.rate() > MAX_RATE) {
        return null;
      }
      choices = new QuickNo(exact.spelling(), choices, and);
    }
    return choices;
  }

  /** Whether it is certain that no match starts at or after the request's start. */
  public boolean rulesOut(Search s) {
    Text text = s.text();
    return (text.string() != null || text.bytes() != null)
        && text.length() - s.from() <= SHORT_TEXT
        && search(s) == Result.NO_MATCH;
  }

  @Override
  protected Result attempt(Search s) {
    QuickNo clause = this;
    while (clause != null && clause.isMet(s.text(), s.from())) {
      clause = clause.and;
    }
    if (clause == null) {
      return Result.GAVE_UP;
    }
    s.budget().spend(s.regionEnd() - s.from());
    return Result.NO_MATCH;
  }

  private boolean isMet(Text text, int from) {
    // Bytes have no indexOf, so for three choices or more the prefilter's one pass is faster.
    if (text.isUtf8() && or != null && or.or != null) {
      return true;
    }
    for (QuickNo choice = this; choice != null; choice = choice.or) {
      if (choice.isIn(text, from)) {
        return true;
      }
    }
    return false;
  }

  private boolean isIn(Text text, int from) {
    String string = text.string();
    if (string != null) {
      int at = string.indexOf(rarest, from + rarestAt);
      return at >= 0 && string.indexOf(substring, at - rarestAt) >= 0;
    }
    byte[] bytes = text.bytes();
    return bytes == null || utf8.isIn(bytes, text.offset() + from, text.offset() + text.length());
  }

  /** The memory that it holds. */
  public long bytes() {
    long bytes = and == null ? 0 : and.bytes();
    for (QuickNo choice = this; choice != null; choice = choice.or) {
      bytes += 4 * Heap.OBJECT + 5L * choice.substring.length();
    }
    return bytes;
  }
}
