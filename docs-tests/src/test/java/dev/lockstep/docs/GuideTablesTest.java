package dev.lockstep.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Options;
import dev.lockstep.PatternSyntaxException.Reason;
import dev.lockstep.Syntax;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The tables of the guide and its reference keep up with the API. */
class GuideTablesTest {
  private static final List<List<String>> ROWS =
      Stream.of("docs/guide.md", "docs/reference.md")
          .flatMap(page -> Page.read(Page.ROOT.resolve(page)).prose().stream())
          .filter(line -> line.startsWith("| "))
          .map(line -> List.of(line.substring(2).split(" \\| ", -1)))
          .toList();

  @Test
  void everyOptionHasARowWithItsValues() throws ReflectiveOperationException {
    List<List<String>> expected = new ArrayList<>();
    for (Method setter : Options.class.getMethods()) {
      String name = setter.getName();
      if (name.startsWith("with")) {
        Method getter =
            Options.class.getMethod(Character.toLowerCase(name.charAt(4)) + name.substring(5));
        expected.add(
            List.of(
                "`" + name + "`",
                shown(getter, Options.defaults()),
                shown(getter, Options.untrusted())));
      }
    }
    assertThat(ROWS.stream().filter(row -> row.get(0).startsWith("`with")))
        .isNotEmpty()
        .map(row -> row.subList(0, 3))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void everySyntaxAndReasonForARefusalHasARow() {
    String firstColumns = ROWS.stream().map(row -> row.subList(0, 2)).toList().toString();
    assertThat(firstColumns)
        .contains(
            Stream.concat(Stream.of(Syntax.values()), Stream.of(Reason.values()))
                .map(constant -> "`" + constant + "`")
                .toList());
  }

  private static String shown(Method getter, Options options) throws ReflectiveOperationException {
    Object value = getter.invoke(options);
    if (value instanceof Boolean on) {
      return on ? "on" : "off";
    } else if (value instanceof Duration time) {
      return time.toNanos() == Long.MAX_VALUE ? "none" : time.toSeconds() + " s";
    } else if (value.equals(Long.MAX_VALUE) || value.equals(Integer.MAX_VALUE)) {
      return "none";
    } else if (value instanceof Number number) {
      boolean bytes = getter.getName().endsWith("Bytes") || getter.getName().endsWith("Memory");
      return bytes
          ? (number.longValue() >> 20) + " MiB"
          : String.format(Locale.ROOT, "%,d", number);
    }
    return "`" + value + "`";
  }
}
