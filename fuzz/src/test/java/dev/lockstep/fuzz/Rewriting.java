package dev.lockstep.fuzz;

import dev.lockstep.Matcher;
import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.PatternSyntaxException;
import dev.lockstep.Syntax;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Lockstep itself, on a pattern that may have been tampered with. */
class Rewriting implements Engine {
  private final UnaryOperator<String> rewrite;

  Rewriting(UnaryOperator<String> rewrite) {
    this.rewrite = rewrite;
  }

  @Override
  public String name() {
    return "rewriting";
  }

  @Override
  public Syntax syntax() {
    return Syntax.JAVA;
  }

  @Override
  public List<Answer> find(String regex, int flags, List<Query> queries) {
    try {
      Options options = Options.defaults().withBacktracking(true);
      Pattern pattern = Pattern.compile(rewrite.apply(regex), flags, options);
      return queries.stream().map(query -> find(pattern, query)).toList();
    } catch (PatternSyntaxException refusal) {
      return Collections.nCopies(queries.size(), Answer.REFUSED);
    }
  }

  private static Answer find(Pattern pattern, Query query) {
    Matcher matcher = pattern.matcher(query.text());
    return matcher.find(query.from())
        ? Answer.match(
            IntStream.rangeClosed(0, matcher.groupCount())
                .flatMap(group -> IntStream.of(matcher.start(group), matcher.end(group)))
                .toArray())
        : Answer.NO_MATCH;
  }
}
