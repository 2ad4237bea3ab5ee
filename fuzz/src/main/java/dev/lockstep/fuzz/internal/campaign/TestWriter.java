package dev.lockstep.fuzz.internal.campaign;

import static java.util.stream.Collectors.joining;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.foreign.EngineFault;
import dev.lockstep.fuzz.internal.generate.JavaSource;
import dev.lockstep.fuzz.internal.trial.AnyMatcher;
import dev.lockstep.fuzz.internal.trial.Call;
import dev.lockstep.fuzz.internal.trial.CallRun;
import dev.lockstep.fuzz.internal.trial.Verdict;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Writes a disagreement as a JUnit test. It holds Lockstep to the peer's result, unless the fault
 * is an engine's.
 */
final class TestWriter {
  private final CallRun run;
  private final List<String> lines = new ArrayList<>();

  private TestWriter(CallRun run) {
    this.run = run;
  }

  static String write(Disagreement disagreement, String method, List<String> comments) {
    TestWriter writer = new TestWriter(disagreement.run());
    String thrown = "";
    if (disagreement.verdict().expected() instanceof EngineFault fault) {
      writer.lines.addAll(EngineTestWriter.body(disagreement.run().source, fault));
      // The constructor of an adapter may declare any exception.
      thrown = " throws Exception";
    } else {
      writer.body(disagreement.verdict());
    }
    return comments.stream().map(comment -> "// " + comment + "\n").collect(joining())
        + "@Test\nvoid %s()%s {\n".formatted(method, thrown)
        + writer.lines.stream().map(line -> "  " + line + "\n").collect(joining())
        + "}\n";
  }

  private void body(Verdict.Disagreed verdict) {
    String compile = compile(run.source.regex(), run.source.flags());
    if (verdict.step() == Verdict.COMPILING) {
      lines.add(
          verdict.expected().equals(true)
              ? "assertDoesNotThrow(() -> %s);".formatted(compile)
              : "assertThrows(PatternSyntaxException.class, () -> %s);".formatted(compile));
      return;
    }
    lines.add("Pattern p = %s;".formatted(compile));
    lines.add("Matcher m = p.matcher(%s);".formatted(JavaSource.of(run.source.text())));
    if (run.calls().stream().anyMatch(c -> c.op().parameters.contains(StringBuilder.class))) {
      lines.add("StringBuilder out = new StringBuilder();");
    }
    for (CallRun.Step step : run.steps.subList(0, verdict.step())) {
      String call = expression(step.call());
      if (step.result() instanceof AnyMatcher.Thrown) {
        assertion(step.call(), step.result());
      } else {
        lines.add(call + (step.call().op() == Call.Op.RESULTS ? ".toList();" : ";"));
      }
    }
    CallRun.Step last = run.steps.get(verdict.step());
    if (last.call().op().isPromise()) {
      lines.add(
          "// Appending %s changes the result.".formatted(JavaSource.of(last.call().string())));
    }
    lines.add("// Lockstep: " + describe(last.result()));
    assertion(last.call(), verdict.expected());
  }

  private void assertion(Call call, Object expected) {
    String actual = expression(call);
    if (expected instanceof Answer answer) {
      String match = actual;
      if (call.op().effect == Call.Effect.SEARCH) {
        expect(actual, answer.kind() == Answer.Kind.MATCH);
        match = "m";
      }
      expectGroups(match, answer.bounds());
    } else if (expected instanceof List<?> list && call.op() == Call.Op.RESULTS) {
      lines.add("var results = %s.toList();".formatted(actual));
      expect("results.size()", list.size());
      for (int i = 0; i < list.size(); i++) {
        expectGroups("results.get(%d)".formatted(i), ((Answer) list.get(i)).bounds());
      }
    } else {
      expect(
          switch (call.op()) {
            case SPLIT, SPLIT_WITH_DELIMITERS -> "List.of(%s)".formatted(actual);
            case SPLIT_AS_STREAM, RESULTS -> actual + ".toList()";
            case APPEND_TAIL -> actual + ".toString()";
            case TO_MATCH_RESULT -> actual + ".start()";
            default -> actual;
          },
          expected);
    }
  }

  private void expectGroups(String match, List<Integer> bounds) {
    for (int slot = 0; slot < bounds.size(); slot++) {
      String getter = slot % 2 == 0 ? "start" : "end";
      expect("%s.%s(%d)".formatted(match, getter, slot / 2), bounds.get(slot));
    }
  }

  private void expect(String actual, Object expected) {
    if (expected instanceof AnyMatcher.Thrown thrown) {
      lines.add("assertThrows(%s.class, () -> %s);".formatted(thrown.type().getName(), actual));
    } else if (expected instanceof Boolean truth) {
      lines.add((truth ? "assertTrue(%s);" : "assertFalse(%s);").replace("%s", actual));
    } else {
      lines.add("assertEquals(%s, %s);".formatted(describe(expected), actual));
    }
  }

  private String compile(String regex, int flags) {
    Tree tree = run.subject.tree();
    Syntax syntax = run.source.syntax();
    String options =
        (syntax == Syntax.JAVA ? "" : ".withSyntax(Syntax.%s)".formatted(syntax))
            + (tree == null || tree.facts().has(Facts.IRREGULAR) ? ".withBacktracking(true)" : "");
    String arguments = JavaSource.of(regex) + ", " + JavaSource.ofFlags(flags);
    if (!run.subject.tuning.equals("default")) {
      return "Tunings.compile(%s, Options.defaults()%s, \"%s\")"
          .formatted(arguments, options, run.subject.tuning);
    } else if (!options.isEmpty()) {
      return "Pattern.compile(%s, Options.defaults()%s)".formatted(arguments, options);
    }
    return "Pattern.compile(%s)".formatted(flags == 0 ? JavaSource.of(regex) : arguments);
  }

  private String expression(Call call) {
    String given = call.arguments().stream().map(TestWriter::describe).collect(joining(", "));
    String arguments =
        switch (call.op()) {
          case SPLIT, SPLIT_WITH_DELIMITERS -> JavaSource.of(run.source.text()) + ", " + given;
          case SPLIT_AS_STREAM -> JavaSource.of(run.source.text());
          case RESET_TO -> "CharBuffer.wrap(%s)".formatted(given);
          case USE_PATTERN -> compile(call.string(), 0);
          case APPEND_REPLACEMENT -> "out, " + given;
          case APPEND_TAIL -> "out";
          case REPLACE_ALL_BY -> "match -> match.start() + " + given;
          case HIT_END, REQUIRE_END -> "";
          default -> given;
        };
    String target = call.op().effect == Call.Effect.ON_PATTERN ? "p" : "m";
    return "%s.%s(%s)".formatted(target, call.op().method, arguments);
  }

  private static String describe(Object value) {
    if (value instanceof String string) {
      return JavaSource.of(string);
    } else if (value instanceof List<?> list) {
      return list.stream().map(TestWriter::describe).collect(joining(", ", "List.of(", ")"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(e -> "Map.entry(%s, %s)".formatted(describe(e.getKey()), e.getValue()))
          .collect(joining(", ", "Map.ofEntries(", ")"));
    } else if (value instanceof Answer answer) {
      List<Integer> bounds = answer.bounds();
      return bounds.isEmpty()
          ? "no match"
          : IntStream.range(0, bounds.size() / 2)
              .mapToObj(
                  g ->
                      bounds.get(2 * g) < 0 ? "-" : bounds.get(2 * g) + "-" + bounds.get(2 * g + 1))
              .collect(joining(" ", "groups ", ""));
    } else if (value instanceof AnyMatcher.Thrown thrown) {
      return "throws " + thrown.type().getSimpleName();
    } else if (value instanceof AnyMatcher.Special special) {
      return special == AnyMatcher.Special.THE_MATCHER ? "m" : "null";
    }
    return value.toString();
  }
}
