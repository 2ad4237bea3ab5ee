package dev.lockstep.cli.scan.bytecode;

import dev.lockstep.cli.scan.usage.Call;
import dev.lockstep.cli.scan.usage.Site;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AnnotationNode;

/** Finds the patterns in Bean Validation's annotations, which a value must match whole. */
final class Constraints {
  private static final Set<String> ANNOTATIONS =
      Set.of(
          "Ljavax/validation/constraints/Pattern;",
          "Ljakarta/validation/constraints/Pattern;",
          "Ljavax/validation/constraints/Email;",
          "Ljakarta/validation/constraints/Email;");

  private Constraints() {}

  /** Looks inside the annotations too, since a repeated one is compiled into a list. */
  static void addAll(@Nullable List<?> values, Site site, Flows flows) {
    for (Object value : values == null ? List.of() : values) {
      if (value instanceof List<?> list) {
        addAll(list, site, flows);
      } else if (value instanceof AnnotationNode annotation && annotation.values != null) {
        if (ANNOTATIONS.contains(annotation.desc)) {
          add(annotation.values, site, flows);
        } else {
          addAll(annotation.values, site, flows);
        }
      }
    }
  }

  /** Names and values alternate, and a constant of an enum is its type and its name. */
  private static void add(List<Object> elements, Site site, Flows flows) {
    String regex = null;
    int flags = 0;
    for (int i = 0; i + 1 < elements.size(); i += 2) {
      Object value = elements.get(i + 1);
      if ("regexp".equals(elements.get(i)) && value instanceof String text) {
        regex = text;
      } else if ("flags".equals(elements.get(i)) && value instanceof List<?> constants) {
        for (Object constant : constants) {
          flags |= constant instanceof String[] named ? RegexApi.flagsNamed(named[1]) : 0;
        }
      }
    }
    if (regex != null) {
      Flows.Compilation compilation = flows.compile(Call.MATCHES, site);
      compilation.regex = new Term.Constant(regex);
      compilation.flags = Term.number(flags);
    }
  }
}
