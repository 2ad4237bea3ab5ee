package dev.lockstep.fuzz.internal.jdk;

import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.internal.trial.AnyMatcher;
import dev.lockstep.fuzz.internal.trial.Call;
import dev.lockstep.fuzz.internal.trial.CallRun;
import dev.lockstep.syntax.tree.Node;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Recognises what differs because the running JDK is not the one that Lockstep follows. These kinds
 * are wide, so only a run on that JDK is an exact comparison.
 */
final class OtherJdks {
  private static final int REFERENCE = 25;
  private static final int RUNNING = Runtime.version().feature();
  private static final int UNICODE_FLAGS =
      Pattern.UNICODE_CASE | Pattern.UNICODE_CHARACTER_CLASS | Pattern.CANON_EQ;
  private static final Pattern BOUNDARY = Pattern.compile("\\\\[bB]");
  private static final Pattern READS_UNICODE_DATA =
      Pattern.compile("\\\\[bBpPX]|\\(\\?[-a-zA-Z]*[uUc]");

  private OtherJdks() {}

  static Optional<String> ofSearch(Case source) {
    if (RUNNING == REFERENCE || source.text().chars().allMatch(unit -> unit < 0x80)) {
      return Optional.empty();
    } else if (RUNNING < 19
        && BOUNDARY.matcher(source.regex()).find()
        && source.text().codePoints().anyMatch(c -> c >= 0x80 && Character.isLetterOrDigit(c))) {
      return Optional.of("other-jdk-word-boundary");
    }
    return (source.flags() & UNICODE_FLAGS) != 0
            || READS_UNICODE_DATA.matcher(source.regex()).find()
        ? Optional.of("other-jdk-unicode")
        : Optional.empty();
  }

  /** Older JDKs miscount a supplementary character in a backreference that ignores case. */
  static Optional<String> ofBackreference(CallRun.Search search) {
    return RUNNING < REFERENCE
            && search.source().text().codePoints().anyMatch(Character::isSupplementaryCodePoint)
            && hasFoldedBackreference(search.tree().root())
        ? Optional.of("other-jdk-backreference")
        : Optional.empty();
  }

  private static boolean hasFoldedBackreference(Node node) {
    return node instanceof Node.Backreference reference
        ? reference.folding().ignoresCase()
        : node.children().stream().anyMatch(OtherJdks::hasFoldedBackreference);
  }

  /** Emoji properties came with JDK 21. */
  static Optional<String> ofRefusal(String complaint) {
    return RUNNING < 21 && (complaint.contains("Emoji") || complaint.contains("Pictographic"))
        ? Optional.of("other-jdk-unicode")
        : Optional.empty();
  }

  /** Of a match appended twice and a malformed replacement, older JDKs report the second. */
  static Optional<String> ofException(CallRun.Step step, Object theirs) {
    return RUNNING < REFERENCE
            && step.call().op() == Call.Op.APPEND_REPLACEMENT
            && step.result().equals(new AnyMatcher.Thrown(IndexOutOfBoundsException.class))
            && theirs.equals(new AnyMatcher.Thrown(IllegalArgumentException.class))
        ? Optional.of("other-jdk-exception")
        : Optional.empty();
  }
}
