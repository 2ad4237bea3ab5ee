package dev.lockstep.fuzz.internal.foreign;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Engine;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** RE2/J. */
public final class Re2jEngine implements Engine {
  @Override
  public String name() {
    return "re2j";
  }

  @Override
  public Syntax syntax() {
    return Syntax.RE2;
  }

  @Override
  public List<Answer> find(String regex, int flags, List<Query> queries) {
    if (Re2jDepartures.mayHang(regex, flags)) {
      return Collections.nCopies(queries.size(), Answer.SKIPPED);
    }
    try {
      Pattern pattern = Pattern.compile(regex, translate(flags));
      return queries.stream().map(query -> find(pattern, query)).toList();
    } catch (PatternSyntaxException refusal) {
      return Collections.nCopies(queries.size(), Answer.REFUSED);
    }
  }

  private static Answer find(Pattern pattern, Query query) {
    Matcher matcher = pattern.matcher(query.text());
    if (!matcher.find(query.from())) {
      return Answer.NO_MATCH;
    }
    int[] bounds = new int[2 * matcher.groupCount() + 2];
    for (int group = 0; group <= matcher.groupCount(); group++) {
      bounds[2 * group] = matcher.start(group);
      bounds[2 * group + 1] = matcher.end(group);
    }
    return Answer.match(bounds);
  }

  private static int translate(int flags) {
    return ((flags & dev.lockstep.Pattern.CASE_INSENSITIVE) == 0 ? 0 : Pattern.CASE_INSENSITIVE)
        | ((flags & dev.lockstep.Pattern.MULTILINE) == 0 ? 0 : Pattern.MULTILINE)
        | ((flags & dev.lockstep.Pattern.DOTALL) == 0 ? 0 : Pattern.DOTALL);
  }

  @Override
  public Optional<String> departure(Case c, int from, Answer theirs, Answer lockstep) {
    return Re2jDepartures.of(c, theirs, lockstep);
  }
}
