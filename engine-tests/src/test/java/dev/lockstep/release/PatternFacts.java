package dev.lockstep.release;

import dev.lockstep.MatchLimitException;
import dev.lockstep.Matcher;
import dev.lockstep.Options;
import dev.lockstep.Pattern;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.stream.IntStream;

/** What a caller can see of a pattern, as text. */
final class PatternFacts {
  private PatternFacts() {}

  /** All but the options: what the pattern says of itself, and what it does with a text. */
  static Map<String, String> of(Pattern pattern, String text) {
    Map<String, String> facts = new TreeMap<>();
    facts.put("source", pattern.pattern());
    facts.put("flags", Integer.toString(pattern.flags()));
    facts.put("names", new TreeMap<>(pattern.namedGroups()).toString());
    facts.put("linear", Boolean.toString(pattern.isLinear()));
    facts.put(
        "matches", pattern.matcher(text).results().map(PatternFacts::groups).toList().toString());
    facts.put("replaced", replaced(pattern.matcher(text)));
    return facts;
  }

  /** Each option as "name=value". The getters are found by reflection, so none is forgotten. */
  static List<String> of(Options options) throws ReflectiveOperationException {
    List<String> values = new ArrayList<>();
    for (Method method : Options.class.getDeclaredMethods()) {
      if (method.getModifiers() == Modifier.PUBLIC
          && method.getParameterCount() == 0
          && !List.of("hashCode", "toString").contains(method.getName())) {
        values.add(method.getName() + "=" + method.invoke(options));
      }
    }
    return values.stream().sorted().toList();
  }

  private static List<String> groups(MatchResult match) {
    return IntStream.rangeClosed(0, match.groupCount())
        .mapToObj(
            group -> match.start(group) < 0 ? "unset" : match.start(group) + "-" + match.end(group))
        .toList();
  }

  private static String replaced(Matcher matcher) {
    try {
      return matcher.replaceAll("<$0>");
    } catch (MatchLimitException stopped) {
      return "stopped by " + stopped.limit();
    }
  }
}
