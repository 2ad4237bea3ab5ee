package dev.lockstep.syntax.source;

/**
 * How to read a pattern, and how large it may be.
 *
 * @param maxRepeat the largest count in a quantifier
 * @param maxPatternLength the most chars in the pattern
 * @param maxNesting how deeply groups and classes may nest
 * @param maxProgramSize the largest {@code Tree#cost}; it also bounds the work spent on classes
 * @param maxGroups the most capturing groups
 * @param backtracking whether constructs that are not regular are accepted
 * @param ungreedy whether greedy and lazy start out swapped
 * @param lazyPossessiveSuffix whether U+1F4A9 after a quantifier makes it lazy and atomic
 * @param legacyWordBoundary whether Java's {@code \b} is that of the JDKs before 19
 */
public record ParseOptions(
    Dialect dialect,
    int maxRepeat,
    int maxPatternLength,
    int maxNesting,
    int maxProgramSize,
    int maxGroups,
    boolean backtracking,
    boolean ungreedy,
    boolean lazyPossessiveSuffix,
    boolean legacyWordBoundary) {

  public static final ParseOptions DEFAULTS =
      new ParseOptions(
          Dialect.JAVA, 10_000, 2_000_000, 1_000, 1_500_000, 10_000, false, false, false, false);

  public ParseOptions withDialect(Dialect dialect) {
    return with(dialect, maxRepeat, backtracking, legacyWordBoundary);
  }

  public ParseOptions withMaxRepeat(int maxRepeat) {
    return with(dialect, maxRepeat, backtracking, legacyWordBoundary);
  }

  public ParseOptions withBacktracking(boolean backtracking) {
    return with(dialect, maxRepeat, backtracking, legacyWordBoundary);
  }

  public ParseOptions withLegacyWordBoundary(boolean legacyWordBoundary) {
    return with(dialect, maxRepeat, backtracking, legacyWordBoundary);
  }

  private ParseOptions with(
      Dialect dialect, int maxRepeat, boolean backtracking, boolean legacyWordBoundary) {
    return new ParseOptions(
        dialect,
        maxRepeat,
        maxPatternLength,
        maxNesting,
        maxProgramSize,
        maxGroups,
        backtracking,
        ungreedy,
        lazyPossessiveSuffix,
        legacyWordBoundary);
  }
}
