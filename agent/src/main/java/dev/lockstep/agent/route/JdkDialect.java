package dev.lockstep.agent.route;

import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.unicode.RunningJdk;
import java.util.regex.Pattern;

/** Reads a pattern as the running JDK does, where that differs from the engine's JDK 25. */
final class JdkDialect {
  private static final int RELEASE = Runtime.version().feature();
  private static final boolean HAS_ENGINES_UNICODE = RELEASE == 24 || RELEASE == 25;

  private static final ParseOptions OPTIONS =
      ParseOptions.DEFAULTS
          .withBacktracking(true)
          .withMaxRepeat(99_999)
          .withLegacyWordBoundary(RELEASE < 19);

  static {
    if (!HAS_ENGINES_UNICODE) {
      RunningJdk.follow(new JdkProperties());
    }
  }

  private JdkDialect() {}

  /**
   * Parses a pattern that the JDK has accepted.
   *
   * @throws Refusal if it must stay on the JDK
   */
  static Tree parse(String source, int flags, int jdkGroupCount) {
    if (!HAS_ENGINES_UNICODE && (flags & Pattern.LITERAL) == 0 && usesGraphemes(source)) {
      throw unsupported("This JDK has other rules for \\X and \\b{g}");
    }
    Tree tree = Parser.parse(source, flags, OPTIONS);
    if (tree.groupCount() != jdkGroupCount) {
      throw unsupported("The JDK finds another number of groups");
    }
    return tree;
  }

  /** It errs toward yes in a comment. */
  private static boolean usesGraphemes(String source) {
    for (int at = source.indexOf('\\'); at >= 0; at = source.indexOf('\\', at + 2)) {
      if (source.startsWith("X", at + 1) || source.startsWith("b{g}", at + 1)) {
        return true;
      } else if (source.startsWith("Q", at + 1) && (at = source.indexOf("\\E", at)) < 0) {
        return false;
      }
    }
    return false;
  }

  private static Refusal unsupported(String why) {
    return new Refusal(Refusal.Reason.UNSUPPORTED, 0, why);
  }
}
