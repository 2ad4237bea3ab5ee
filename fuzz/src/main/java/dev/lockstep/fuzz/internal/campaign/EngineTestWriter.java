package dev.lockstep.fuzz.internal.campaign;

import static java.util.stream.Collectors.joining;

import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.Engine.Query;
import dev.lockstep.fuzz.internal.foreign.EngineFault;
import dev.lockstep.fuzz.internal.generate.JavaSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes the body of a JUnit test that calls an engine through its adapter, and fails on it. */
final class EngineTestWriter {
  private static final int FRAMES_SHOWN = 3;

  private EngineTestWriter() {}

  static List<String> body(Case pattern, EngineFault fault) {
    List<String> inside = new ArrayList<>();
    inside.add("var queries = List.of(%s);".formatted(source(fault.exchange().queries())));
    // A bare Pattern may be the engine's own class there, with other values for its flags.
    String flags =
        JavaSource.ofFlags(pattern.flags()).replace("Pattern.", "java.util.regex.Pattern.");
    String call = "engine.find(%s, %s, queries)".formatted(JavaSource.of(pattern.regex()), flags);
    if (fault instanceof EngineFault.WrongAnswer wrong) {
      inside.add("// It answers %s.".formatted(source(wrong.theirs())));
      String actual = "%s.get(%d)".formatted(call, wrong.index());
      inside.add(
          wrong.theirs().equals(Answer.REFUSED)
              ? "assertNotEquals(Engine.Answer.REFUSED, %s);".formatted(actual)
              : "assertEquals(%s, %s);".formatted(source(wrong.lockstep()), actual));
    } else if (fault instanceof EngineFault.Threw threw) {
      inside.addAll(comments(threw.failure()));
      inside.add("assertEquals(queries.size(), List.copyOf(%s).size());".formatted(call));
    }
    List<String> lines = new ArrayList<>(opening(fault.engine().getClass()));
    inside.forEach(line -> lines.add("  " + line));
    lines.add("}");
    return lines;
  }

  private static List<String> opening(Class<?> adapter) {
    boolean needsNoArguments =
        Arrays.stream(adapter.getDeclaredConstructors()).anyMatch(c -> c.getParameterCount() == 0);
    return needsNoArguments && adapter.getCanonicalName() != null
        ? List.of("try (Engine engine = new %s()) {".formatted(adapter.getCanonicalName()))
        : List.of(
            "// Define newEngine() to make your adapter.", "try (Engine engine = newEngine()) {");
  }

  private static List<String> comments(Throwable failure) {
    String message = failure.getMessage();
    List<String> comments = new ArrayList<>();
    // The message is quoted, since a line break or a Unicode escape in it would end the comment.
    comments.add(
        "// It fails with "
            + failure.getClass().getName()
            + (message == null ? "" : ": " + JavaSource.of(message)));
    Arrays.stream(failure.getStackTrace())
        .limit(FRAMES_SHOWN)
        .forEach(frame -> comments.add("//   at " + frame));
    return comments;
  }

  private static String source(List<Query> queries) {
    return queries.stream()
        .map(q -> "new Engine.Query(%s, %s)".formatted(JavaSource.of(q.text()), q.from()))
        .collect(joining(", "));
  }

  private static String source(Answer answer) {
    return answer.kind() == Answer.Kind.MATCH
        ? answer.bounds().stream()
            .map(String::valueOf)
            .collect(joining(", ", "Engine.Answer.match(", ")"))
        : "Engine.Answer." + answer.kind();
  }
}
