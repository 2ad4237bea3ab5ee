package dev.lockstep.cli.lines;

import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Says when one scan of many lines, in multiline mode, can stand in for a search of each: when
 * whatever matches in a line alone also matches there among its neighbours. Neighbours only offer
 * more ways to match, except to a negation or a commit, so those must not see past the line.
 */
enum ScanScope {
  ANY_BLOCK,
  /** The pattern could tell a CR before the LF from the end of a line. */
  BLOCKS_WITHOUT_CR,
  LINE_BY_LINE;

  /** A node, and whether a further way to match it could make the pattern fail. */
  private record Visit(Node node, boolean exact) {}

  /** The narrowest scope among some patterns, read with flags that include multiline mode. */
  static ScanScope of(List<String> regexes, int flags, ParseOptions options) {
    ScanScope scope = ANY_BLOCK;
    try {
      for (String regex : regexes) {
        scope = scope.narrowedTo(of(Parser.parse(regex, flags, options)));
      }
    } catch (Refusal fitsOnlyTheLimitsOfASet) {
      return LINE_BY_LINE;
    }
    return scope;
  }

  private static ScanScope of(Tree tree) {
    if (tree.facts()
        .has(Facts.IRREGULAR | Facts.HAS_BACKREFERENCE | Facts.HAS_KEEP | Facts.HAS_CODE_UNIT)) {
      return LINE_BY_LINE;
    }
    ScanScope scope = ANY_BLOCK;
    Deque<Visit> pending = new ArrayDeque<>();
    pending.push(new Visit(tree.root(), false));
    while (!pending.isEmpty()) {
      Visit visit = pending.pop();
      scope = scope.narrowedTo(of(visit));
      // What {0} drops is not counted in a pattern's size, so it could be huge.
      if (visit.node.facts().size() > 0) {
        for (Node child : visit.node.children()) {
          pending.push(new Visit(child, visit.exact || negatesOrCommits(visit.node)));
        }
      }
    }
    return scope;
  }

  private static ScanScope of(Visit visit) {
    if (visit.node instanceof Node.Assertion assertion) {
      return of(assertion.anchor(), visit.exact);
    } else if (visit.exact && visit.node instanceof Node.Chars chars) {
      return chars.set().contains('\n')
          ? LINE_BY_LINE
          : chars.set().contains('\r') ? BLOCKS_WITHOUT_CR : ANY_BLOCK;
    }
    return ANY_BLOCK;
  }

  private static ScanScope of(Anchor anchor, boolean exact) {
    return switch (anchor) {
      case WORD_BOUNDARY,
          NOT_WORD_BOUNDARY,
          LEGACY_WORD_BOUNDARY,
          NOT_LEGACY_WORD_BOUNDARY,
          ASCII_WORD_BOUNDARY,
          NOT_ASCII_WORD_BOUNDARY,
          UNICODE_WORD_BOUNDARY,
          NOT_UNICODE_WORD_BOUNDARY,
          FOLDED_WORD_BOUNDARY,
          NOT_FOLDED_WORD_BOUNDARY,
          UCP_WORD_BOUNDARY,
          NOT_UCP_WORD_BOUNDARY ->
          ANY_BLOCK;
      case LINE_START_UNIX, LINE_START_PERL, LINE_START_RE2 -> exact ? LINE_BY_LINE : ANY_BLOCK;
      case LINE_END_UNIX -> BLOCKS_WITHOUT_CR;
      case TEXT_START,
          TEXT_END,
          FINAL_LINE_END,
          FINAL_LINE_END_UNIX,
          LINE_START,
          LINE_END,
          LINE_START_ECMASCRIPT,
          LINE_END_ECMASCRIPT,
          PREVIOUS_END,
          REPEATS ->
          LINE_BY_LINE;
    };
  }

  private ScanScope narrowedTo(ScanScope other) {
    return compareTo(other) >= 0 ? this : other;
  }

  private static boolean negatesOrCommits(Node node) {
    return node instanceof Node.Atomic
        || (node instanceof Node.Look look && look.negated())
        || (node instanceof Node.Repeat repeat && repeat.greed() == Node.Greed.POSSESSIVE);
  }
}
