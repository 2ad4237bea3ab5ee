package dev.lockstep;

import dev.lockstep.plan.Plan;
import dev.lockstep.plan.SetPlan;
import dev.lockstep.syntax.ParseBatch;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.source.Refusal.Reason;
import dev.lockstep.syntax.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Compiles patterns that share their compile limits and their cache. */
final class SetCompiler {
  private SetCompiler() {}

  static List<Pattern> compile(List<String> regexes, int flags, Options options) {
    Pattern.checkFlags(flags);
    List<String> sources = List.copyOf(regexes);
    List<Plan> plans = SetPlan.sharingCache(parse(sources, flags, options), options.tuning());
    return IntStream.range(0, sources.size())
        .mapToObj(i -> new Pattern(sources.get(i), flags, options, plans.get(i)))
        .toList();
  }

  private static List<Tree> parse(List<String> regexes, int flags, Options options) {
    List<Tree> trees = new ArrayList<>();
    ParseBatch parser = new ParseBatch();
    long length = 0;
    long cost = 0;
    long groups = 0;
    for (String regex : regexes) {
      try {
        length += regex.length();
        check(
            length,
            options.maxPatternLength(),
            Reason.PATTERN_TOO_LONG,
            "characters",
            "withMaxPatternLength");
        Tree tree = parser.parse(regex, flags, options.parseOptions());
        cost += tree.cost();
        check(
            cost,
            options.maxProgramSize(),
            Reason.PROGRAM_TOO_LARGE,
            "states",
            "withMaxProgramSize");
        groups += tree.groupCount();
        check(groups, options.maxGroups(), Reason.TOO_MANY_GROUPS, "groups", "withMaxGroups");
        trees.add(tree);
      } catch (Refusal refusal) {
        throw PatternSyntaxException.of(refusal, regex).inPattern(trees.size());
      }
    }
    return trees;
  }

  private static void check(long sum, int limit, Reason reason, String unit, String option) {
    if (sum > limit) {
      throw new Refusal(
              reason,
              -1,
              "The patterns up to this one have more than "
                  + limit
                  + " "
                  + unit
                  + " in all; split the set")
          .withOptionAdvice(" or raise Options." + option);
    }
  }
}
