package dev.lockstep.agent.route;

import dev.lockstep.agent.jdk.LockstepGuard;
import dev.lockstep.unicode.CodePointSet;
import dev.lockstep.unicode.RunningJdk;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Finds a property's members by asking the JDK's own engine about each code point. */
final class JdkProperties implements RunningJdk.Members {
  /** The ranges where Unicode assigns characters. The rest is the same in every version. */
  private static final CodePointSet IN_USE =
      CodePointSet.range(0, 0x3FFFF).union(CodePointSet.range(0xE0000, 0xE0FFF));

  /** A page of this size never holds both kinds of surrogate, which would pair up. */
  private static final int PAGE = 0x400;

  /** A supplementary character in a pattern keeps the JDK from starting a match inside a pair. */
  private static final String BY_CODE_POINT = "\uD83D\uDE00{0}";

  @Override
  public CodePointSet of(String property, CodePointSet bundled) {
    String regex =
        property.equals(RunningJdk.CASED) ? "(?i)\\p{IsLowercase}" : "\\p{" + property + "}";
    LockstepGuard.enter();
    try {
      return members(regex).union(bundled.minus(IN_USE));
    } catch (PatternSyntaxException unknown) {
      // Then the JDK accepts no pattern that names it.
      return bundled;
    } finally {
      LockstepGuard.exit();
    }
  }

  private static CodePointSet members(String regex) {
    CodePointSet.Builder members = new CodePointSet.Builder();
    Pattern runs = Pattern.compile(regex + "++" + BY_CODE_POINT);
    for (int range = 0; range < IN_USE.rangeCount(); range++) {
      for (int page = IN_USE.first(range); page < IN_USE.last(range); page += PAGE) {
        String text = page(page);
        int width = Character.charCount(page);
        for (Matcher run = runs.matcher(text); run.find(); ) {
          members.add(page + run.start() / width, page + run.end() / width - 1);
        }
      }
    }
    return members.build();
  }

  private static String page(int first) {
    int[] codePoints = new int[PAGE];
    for (int i = 0; i < PAGE; i++) {
      codePoints[i] = first + i;
    }
    return new String(codePoints, 0, PAGE);
  }
}
