package dev.lockstep.syntax;

import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.tree.Tree;
import org.jspecify.annotations.Nullable;

/** Parses patterns that share one limit on the work of compiling, and their large sets. */
public final class ParseBatch {
  @Nullable CompileLimits limits;

  /** As {@link Parser#parse}. */
  public Tree parse(String regex, int flags, ParseOptions options) {
    return Parser.parse(regex, flags, options, null, this);
  }
}
