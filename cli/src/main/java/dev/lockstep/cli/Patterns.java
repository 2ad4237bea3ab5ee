package dev.lockstep.cli;

import dev.lockstep.Pattern;
import dev.lockstep.Utf8Matcher;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pattern or a set of them, with a matcher for each that is used again and again. */
final class Patterns {
  private final List<Pattern> patterns;
  private final @Nullable Utf8Matcher[] matchers;

  Patterns(List<String> regexes, int flags, PatternOptions options) {
    patterns =
        regexes.stream().map(regex -> Pattern.compile(regex, flags, options.options())).toList();
    matchers = new Utf8Matcher[regexes.size()];
  }

  Pattern get(int index) {
    return patterns.get(index);
  }

  boolean anyMatches(byte[] bytes, int from, int to) {
    return IntStream.range(0, patterns.size()).anyMatch(i -> matcher(i, bytes, from, to).find());
  }

  /** The indexes of the patterns that may match in a range. */
  BitSet thatMayMatch(byte[] bytes, int from, int to) {
    BitSet all = new BitSet();
    all.set(0, patterns.size());
    return all;
  }

  /** A pattern's one matcher, reset to a range. */
  Utf8Matcher matcher(int index, byte[] bytes, int from, int to) {
    Utf8Matcher matcher = matchers[index];
    if (matcher == null) {
      matcher = patterns.get(index).utf8Matcher(bytes, from, to - from);
      matchers[index] = matcher;
    } else {
      matcher.reset(bytes, from, to - from);
    }
    return matcher;
  }
}
