package dev.lockstep.fuzz.internal.jdk;

import dev.lockstep.PatternSyntaxException;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.internal.generate.Variants;
import java.util.Optional;
import java.util.regex.Pattern;

/** Recognises the known patterns that only one of the JDK and Lockstep compiles. */
final class JdkSyntax {
  private JdkSyntax() {}

  /** Why the JDK refuses a pattern that Lockstep accepts. */
  static Optional<String> whyRefused(Case source) {
    String complaint = complaint(source);
    if (complaint.contains("obvious maximum length")) {
      return Optional.of("refuses-unbounded-lookbehind");
    }
    Case withMinimums = Variants.withRegex(source, source.regex().replace("{,", "{0,"));
    if (complaint.equals("Illegal repetition") && !withMinimums.equals(source)) {
      return complaint(withMinimums).isEmpty()
          ? Optional.of("refuses-count-without-minimum")
          : whyRefused(withMinimums);
    }
    return JdkClusters.ofSource(source).or(() -> OtherJdks.ofRefusal(complaint));
  }

  /** Why the JDK accepts a pattern that Lockstep refuses. */
  static Optional<String> whyAccepted(Case source, PatternSyntaxException refusal) {
    return switch (refusal.reason()) {
      case REPEAT_TOO_LARGE, PROGRAM_TOO_LARGE -> Optional.of("accepts-above-limit");
      default ->
          isCountWithoutAtom(source, refusal.getIndex())
              ? Optional.of("accepts-count-without-atom")
              : JdkClusters.ofSource(source);
    };
  }

  /** The JDK shows that it sees no atom either, by refusing a star in the same place. */
  private static boolean isCountWithoutAtom(Case source, int at) {
    return source.regex().startsWith("{", at)
        && complaint(Variants.withRegex(source, source.regex().substring(0, at) + "*"))
            .contains("Dangling");
  }

  /** The JDK's reason for refusing a pattern; empty if it does not. */
  private static String complaint(Case source) {
    try {
      Pattern.compile(source.regex(), source.flags());
      return "";
    } catch (java.util.regex.PatternSyntaxException refusal) {
      return refusal.getDescription();
    }
  }
}
