package dev.lockstep.syntax;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.fuzz.internal.oracle.Oracle;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.tree.Tree;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;

/** Parses patterns, and tells what a tree means without running an engine. */
final class Trees {
  private Trees() {}

  static ParseOptions options(Dialect dialect) {
    return ParseOptions.DEFAULTS.withDialect(dialect);
  }

  /** A copy of the options in which one component has another value. */
  static ParseOptions with(ParseOptions options, String name, Object value) {
    RecordComponent[] components = ParseOptions.class.getRecordComponents();
    assertThat(components).extracting(RecordComponent::getName).contains(name);
    try {
      Object[] values = new Object[components.length];
      for (int i = 0; i < values.length; i++) {
        RecordComponent component = components[i];
        values[i] =
            component.getName().equals(name) ? value : component.getAccessor().invoke(options);
      }
      return (ParseOptions) ParseOptions.class.getConstructors()[0].newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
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
