package dev.lockstep.fuzz.internal;

import dev.lockstep.Syntax;
import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Tree;
import org.jspecify.annotations.Nullable;

/** Parses patterns for the oracle. */
public final class Trees {
  private Trees() {}

  /** The tree of a pattern, regular or not, or null if it is refused. */
  public static @Nullable Tree parse(Syntax syntax, String regex, int flags) {
    ParseOptions options =
        ParseOptions.DEFAULTS.withDialect(Dialect.valueOf(syntax.name())).withBacktracking(true);
    try {
      return Parser.parse(regex, flags, options);
    } catch (Refusal refusal) {
      return null;
    }
  }
}
