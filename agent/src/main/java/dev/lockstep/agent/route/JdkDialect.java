package dev.lockstep.agent.route;

import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.unicode.RunningJdk;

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
    Tree tree = Parser.parse(source, flags, OPTIONS);
    if (tree.groupCount() != jdkGroupCount) {
      throw new Refusal(Refusal.Reason.UNSUPPORTED, 0, "The JDK finds another number of groups");
    }
    return tree;
  }
}
