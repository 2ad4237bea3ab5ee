package dev.lockstep.cli.check;

import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.PatternSyntaxException;
import dev.lockstep.cli.arguments.PatternOptions;
import dev.lockstep.cli.audit.Mistake;
import dev.lockstep.cli.audit.MistakeFinder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code check} finds out about one pattern.
 *
 * @param cost 0 for a pattern that no option makes acceptable
 * @param refusal why the pattern does not compile with the options given; null if it does
 */
record PatternReport(
    Status status, int cost, @Nullable PatternSyntaxException refusal, List<Mistake> warnings) {
  enum Status {
    LINEAR,
    BACKTRACKING,
    REFUSED
  }

  static PatternReport of(String regex, PatternOptions options, Options base) {
    Options given = options.appliedTo(base);
    Pattern pattern;
    try {
      pattern = Pattern.compile(regex, options.flags(), given.withBacktracking(true));
    } catch (PatternSyntaxException refusal) {
      return new PatternReport(Status.REFUSED, 0, refusal, List.of());
    }
    List<Mistake> warnings = MistakeFinder.of(regex, options.flags(), options.parseOptions());
    try {
      // Backtracking changes what small backreferences cost, and whether large copies are made.
      return of(Pattern.compile(regex, options.flags(), given), null, warnings);
    } catch (PatternSyntaxException refusal) {
      return of(pattern, refusal, warnings);
    }
  }

  private static PatternReport of(
      Pattern pattern, @Nullable PatternSyntaxException refusal, List<Mistake> warnings) {
    Status status = pattern.isLinear() ? Status.LINEAR : Status.BACKTRACKING;
    return new PatternReport(status, pattern.cost(), refusal, warnings);
  }
}
