package dev.lockstep.backtrack;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.internal.Trees;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;

/** Builds the inputs of a backtracker. */
final class Searches {
  private Searches() {}

  /** With no room for copies, backreferences to small groups are left to the backtracker too. */
  static Program program(Syntax syntax, String regex) {
    Tree tree = Objects.requireNonNull(Trees.parse(syntax, regex, 0));
    ParseOptions roomy = ParseOptions.DEFAULTS;
    ParseOptions tight =
        new ParseOptions(
            Dialect.valueOf(syntax.name()),
            roomy.maxRepeat(),
            roomy.maxPatternLength(),
            roomy.maxNesting(),
            tree.cost(),
            roomy.maxGroups(),
            /* backtracking= */ true,
            /* ungreedy= */ false,
            /* lazyPossessiveSuffix= */ false,
            false);
    return Program.of(tree.states() > tree.cost() ? Parser.parse(regex, 0, tight) : tree);
  }

  static Program program(Case c) {
    return Program.of(Objects.requireNonNull(Trees.parse(c.syntax(), c.regex(), c.flags())));
  }

  static Search find(String text) {
    return of(Request.find(text, 0), Budget.Limits.NONE);
  }

  static Search of(Request request) {
    return of(request, Budget.Limits.NONE);
  }

  static Search of(Request request, Budget.Limits limits) {
    Search search = new Search(Text.of(request.text()), new Budget(limits));
    search.frame(
        request.regionStart(),
        request.regionEnd(),
        request.transparentBounds(),
        request.anchoringBounds());
    search.request(request.mode(), request.from(), request.previousEnd());
    return search;
  }

  /** Half are a plain find; the rest have any mode, start, region and bounds. */
  static Request anyRequest(String text, long seed) {
    SplittableRandom random = new SplittableRandom(seed ^ text.hashCode());
    if (random.nextBoolean()) {
      return Request.find(text, 0);
    }
    int start = random.nextBoolean() ? 0 : random.nextInt(text.length() + 1);
    int end = random.nextBoolean() ? text.length() : random.nextInt(start, text.length() + 1);
    List<Search.Mode> modes = List.of(Search.Mode.values());
    Search.Mode mode = modes.get(random.nextInt(modes.size()));
    int from = mode == Search.Mode.FIND ? random.nextInt(start, end + 1) : start;
    return new Request(
        text, start, end, random.nextBoolean(), random.nextBoolean(), mode, from, from);
  }
}
