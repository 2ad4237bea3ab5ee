package dev.lockstep.cli.lines;

import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.PatternSet;
import dev.lockstep.Utf8Matcher;
import dev.lockstep.cli.arguments.PatternOptions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pattern or a set of them, with a matcher for each that is used again and again. */
public final class LinePatterns {
  /** Enough for ordinary counts, yet a list cannot blow up faster than it grows. */
  private static final int STATES_PER_CHARACTER = 64;

  private final List<Pattern> patterns;
  private final @Nullable PatternSet set;
  private final @Nullable Utf8Matcher[] matchers;
  private final MatchExtent extent;
  private final PatternOptions options;

  /** The patterns that are tried on a line whatever the set says of it. */
  private final BitSet alwaysTried = new BitSet();

  public LinePatterns(List<String> regexes, MatchExtent extent, PatternOptions options) {
    this.extent = extent;
    this.options = options;
    int flags = options.lineFlags();
    if (regexes.size() == 1) {
      set = null;
      patterns = List.of(Pattern.compile(regexes.get(0), flags, options.options()));
    } else {
      // The set holds the patterns as written, since a frame on each would hide their literals.
      set = PatternSet.compile(regexes, flags, roomFor(regexes, options.options()));
      patterns = IntStream.range(0, set.size()).mapToObj(set::pattern).toList();
    }
    for (int i = 0; i < patterns.size(); i++) {
      // A verb such as (*COMMIT) can fail a pattern at a start that its frame would have skipped.
      alwaysTried.set(
          i, set == null || (extent != MatchExtent.ANY_PART && !patterns.get(i).isLinear()));
    }
    matchers = new Utf8Matcher[regexes.size()];
  }

  /** A set shares the limits of one pattern, which a long list of plain words would exceed. */
  private static Options roomFor(List<String> regexes, Options options) {
    long length = regexes.stream().mapToLong(String::length).sum();
    return options
        .withMaxPatternLength(plus(options.maxPatternLength(), length))
        .withMaxGroups(plus(options.maxGroups(), length))
        .withMaxProgramSize(plus(options.maxProgramSize(), STATES_PER_CHARACTER * length));
  }

  private static int plus(int limit, long more) {
    return (int) Math.min(limit + more, Integer.MAX_VALUE);
  }

  /** A pattern as it was written. */
  public Pattern get(int index) {
    return patterns.get(index);
  }

  /**
   * The same patterns for a search across lines, in which {@code ^} and {@code $} see each line.
   */
  public PatternSet acrossLines() {
    int flags = options.flags() | Pattern.MULTILINE;
    List<Pattern> multiline = new ArrayList<>();
    for (Pattern written : patterns) {
      multiline.add(
          extent == MatchExtent.ANY_PART
              ? Pattern.compile(written.pattern(), flags, written.options())
              : extent.confine(written.pattern(), flags, options));
    }
    return PatternSet.of(multiline);
  }

  /** Whether a match in any part of a line will do. */
  public boolean takesAnyPart() {
    return extent == MatchExtent.ANY_PART;
  }

  public boolean anyMatches(byte[] bytes, int from, int to) {
    if (set == null) {
      return matcher(0, bytes, from, to).find();
    } else if (extent == MatchExtent.ANY_PART) {
      return set.first(bytes, from, to - from).isPresent();
    }
    return thatMayMatch(bytes, from, to).stream().anyMatch(i -> matcher(i, bytes, from, to).find());
  }

  /** The indexes of the patterns that match in a range, and perhaps of others. */
  public BitSet thatMayMatch(byte[] bytes, int from, int to) {
    BitSet indexes = set == null ? new BitSet() : set.matching(bytes, from, to - from);
    indexes.or(alwaysTried);
    return indexes;
  }

  /** A pattern's one matcher, reset to a range. */
  public Utf8Matcher matcher(int index, byte[] bytes, int from, int to) {
    Utf8Matcher matcher = matchers[index];
    if (matcher == null) {
      Pattern written = patterns.get(index);
      Pattern confined =
          extent == MatchExtent.ANY_PART
              ? written
              : extent.confine(written.pattern(), options.lineFlags(), options);
      matcher = confined.utf8Matcher(bytes, from, to - from);
      matchers[index] = matcher;
    } else {
      matcher.reset(bytes, from, to - from);
    }
    return matcher;
  }
}
