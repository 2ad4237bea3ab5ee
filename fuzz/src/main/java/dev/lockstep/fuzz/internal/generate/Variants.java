package dev.lockstep.fuzz.internal.generate;

import dev.lockstep.fuzz.Case;
import java.util.List;

/** Cases that differ from another in one part. */
public final class Variants {
  private Variants() {}

  public static Case withRegex(Case c, String regex) {
    return new Case(c.syntax(), regex, c.flags(), c.text());
  }

  public static Case withRegex(Case c, String regex, int flags) {
    return new Case(c.syntax(), regex, flags, c.text());
  }

  public static Case withText(Case c, String text) {
    return new Case(c.syntax(), c.regex(), c.flags(), text);
  }

  /** Replaces the last number of about half of its counts with one of these. */
  public static Case withCounts(Case c, Dice dice, List<Integer> counts) {
    String regex = c.regex();
    StringBuilder raised = new StringBuilder();
    for (int i = 0; i < regex.length(); i++) {
      boolean endsCount =
          i > 0
              && regex.startsWith("}", i + 1)
              && Character.isDigit(regex.charAt(i))
              && "{,".indexOf(regex.charAt(i - 1)) >= 0;
      raised.append(endsCount && dice.oneIn(2) ? dice.pick(counts) : regex.substring(i, i + 1));
    }
    return withRegex(c, raised.toString());
  }
}
