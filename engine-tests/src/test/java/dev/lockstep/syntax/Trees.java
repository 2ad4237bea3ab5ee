package dev.lockstep.syntax;

import static java.util.stream.Collectors.joining;

import dev.lockstep.fuzz.internal.Oracle;
import dev.lockstep.fuzz.internal.Request;
import java.util.Arrays;

/** Parses patterns, and tells what a tree means without running an engine. */
final class Trees {
  private Trees() {}

  static ParseOptions options(Dialect dialect) {
    return ParseOptions.DEFAULTS.withDialect(dialect);
  }

  static Tree parse(Dialect dialect, String regex) {
    return Parser.parse(regex, 0, options(dialect));
  }

  /** The start and end of each group of the first match, or "none". */
  static String firstMatch(Tree tree, String text) {
    int[] slots = Oracle.search(tree, Request.find(text, 0));
    return slots == null
        ? "none"
        : Arrays.stream(slots).mapToObj(String::valueOf).collect(joining(" "));
  }
}
