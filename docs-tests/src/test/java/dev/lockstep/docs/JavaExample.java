package dev.lockstep.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.lockstep.Matcher;
import dev.lockstep.Pattern;
import dev.lockstep.docs.Page.Block;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/**
 * A {@code java} block of a Markdown page, which is the body of a method. A statement on one line
 * may end in {@code // => value} or {@code // throws Type}, and that is checked.
 */
public final class JavaExample {
  private static final String IMPORTS =
      """
      import static java.nio.charset.StandardCharsets.*;
      import dev.lockstep.*;
      import dev.lockstep.docs.JavaExample;
      import java.io.*;
      import java.nio.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.function.*;
      import java.util.regex.MatchResult;
      import java.util.stream.*;
      """;

  private static final String VALIDATOR_IMPORTS =
      "import com.networknt.schema.*; import dev.lockstep.jsonschema.*;";

  private static final Pattern DECLARED = Pattern.compile("(?:[\\w.<>\\[\\], ]+ )?(\\w+) = .*");
  private static final Pattern CLAIM = Pattern.compile("\\s*(\\S.*?);\\s*// (=>|throws) (.*)");

  private final Block block;

  JavaExample(Block block) {
    this.block = block;
  }

  @Override
  public String toString() {
    return block.toString();
  }

  String className() {
    return "Example_" + block.toString().replaceAll("\\W", "_");
  }

  /** A class with a static {@code run}, whose line numbers are those of the page. */
  String source() {
    StringBuilder head = new StringBuilder(IMPORTS.replace('\n', ' '));
    if (block.page().equals("integrations.md")) {
      head.append(VALIDATOR_IMPORTS);
    }
    StringBuilder body = new StringBuilder("\n".repeat(block.line()));
    for (String text : block.code()) {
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
      return "JavaExample.expectThrown(() -> { %s; }, %s.class);".formatted(statement, type);
    }
    String literal = '"' + expected.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    Matcher declared = DECLARED.matcher(statement);
    return declared.matches()
        ? "%s; JavaExample.expect(%s, %s);".formatted(statement, declared.group(1), literal)
        : "JavaExample.expect(%s, %s);".formatted(statement, literal);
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
      return list.stream().map(JavaExample::show).toList().toString();
    }
    String inBrackets = Arrays.deepToString(new Object[] {value});
    return inBrackets.substring(1, inBrackets.length() - 1);
  }
}
