package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/**
 * A {@code java} block of a Markdown page, which is the body of a method. A statement on one line
 * may end in {@code // => value} or {@code // throws Type}, and that is checked. A block after the
 * line {@code <!-- not run: reason -->} is left out.
 *
 * @param line the number of the line that opens the block
 */
public record DocExample(Path page, int line, List<String> code) {
  private static final String IMPORTS =
      """
      import static java.nio.charset.StandardCharsets.*;
      import dev.lockstep.*;
      import java.io.*;
      import java.nio.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.function.*;
      import java.util.regex.MatchResult;
      import java.util.stream.*;
      """;

  private static final Pattern DECLARED = Pattern.compile("(?:[\\w.<>\\[\\], ]+ )?(\\w+) = .*");
  private static final Pattern CLAIM = Pattern.compile("\\s*(\\S.*?);\\s*// (=>|throws) (.*)");

  static List<DocExample> in(Path page) throws IOException {
    List<String> lines = Files.readAllLines(page);
    List<DocExample> examples = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      boolean excused = i > 0 && lines.get(i - 1).strip().startsWith("<!-- not run: ");
      if (lines.get(i).strip().equals("```java") && !excused) {
        List<String> code =
            lines.stream().skip(i + 1).takeWhile(text -> !text.strip().equals("```")).toList();
        examples.add(new DocExample(page, i + 1, code));
      }
    }
    return examples;
  }

  String className() {
    return "Example_" + page.getFileName().toString().replaceAll("\\W", "_") + "_" + line;
  }

  /** A class with a static {@code run}, whose line numbers are those of the page. */
  String source() {
    StringBuilder head = new StringBuilder(IMPORTS.replace('\n', ' '));
    StringBuilder body = new StringBuilder("\n".repeat(line));
    for (String text : code) {
      if (text.strip().startsWith("import ")) {
        head.append(text, 0, text.indexOf(';') + 1);
      } else {
        body.append(checked(text));
      }
      body.append('\n');
    }
    return "%s public class %s { public static void run() throws Throwable {%s}}"
        .formatted(head, className(), body);
  }

  private static String checked(String text) {
    Matcher claim = CLAIM.matcher(text);
    if (!claim.matches()) {
      assertThat(text).as("a claim that would go unchecked").doesNotContain("// =>", "// throws");
      return text;
    }
    String statement = claim.group(1);
    String expected = claim.group(3).strip();
    if (claim.group(2).equals("throws")) {
      String type = expected.replaceFirst("[^\\w.].*", "");
      return "DocExample.expectThrown(() -> { %s; }, %s.class);".formatted(statement, type);
    }
    String literal = '"' + expected.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    Matcher declared = DECLARED.matcher(statement);
    return declared.matches()
        ? "%s; DocExample.expect(%s, %s);".formatted(statement, declared.group(1), literal)
        : "DocExample.expect(%s, %s);".formatted(statement, literal);
  }

  /** Called by the compiled examples. */
  public static void expect(Object actual, String expected) {
    String shown = show(actual);
    assertThat(expected.equals('"' + shown + '"') ? expected : shown).isEqualTo(expected);
  }

  /** Called by the compiled examples. */
  public static void expectThrown(ThrowingCallable statement, Class<?> type) {
    assertThat(catchThrowable(statement)).isInstanceOf(type);
  }

  private static String show(Object value) {
    if (value instanceof byte[] bytes) {
      return new String(bytes, UTF_8);
    } else if (value instanceof List<?> list) {
      return list.stream().map(DocExample::show).toList().toString();
    }
    String inBrackets = Arrays.deepToString(new Object[] {value});
    return inBrackets.substring(1, inBrackets.length() - 1);
  }
}
