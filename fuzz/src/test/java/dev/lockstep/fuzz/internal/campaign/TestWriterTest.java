package dev.lockstep.fuzz.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.fuzz.internal.generate.Dice;
import dev.lockstep.fuzz.internal.generate.PatternGenerator;
import dev.lockstep.fuzz.internal.generate.TextGenerator;
import dev.lockstep.fuzz.internal.trial.AnyMatcher;
import dev.lockstep.fuzz.internal.trial.Call;
import dev.lockstep.fuzz.internal.trial.CallGenerator;
import dev.lockstep.fuzz.internal.trial.CallRun;
import dev.lockstep.fuzz.internal.trial.TunedPattern;
import dev.lockstep.fuzz.internal.trial.Verdict;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestWriterTest {
  private static final String IMPORTS =
      """
      import static org.junit.jupiter.api.Assertions.*;
      import dev.lockstep.*;
      import dev.lockstep.fuzz.internal.Tunings;
      import java.nio.CharBuffer;
      import java.util.*;
      import org.junit.jupiter.api.Test;
      """;

  /** A peer that expects Lockstep's own result gets a test that passes. */
  @Test
  void testsOfEveryCallCompileAndRun(@TempDir Path folder) throws Exception {
    Path source = folder.resolve("Written.java");
    Files.writeString(source, IMPORTS + "public class Written {\n" + tests() + "}");
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
        .isZero();

    URL[] urls = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(urls, getClass().getClassLoader())) {
      Class<?> written = loader.loadClass("Written");
      List<Method> tests =
          List.of(written.getDeclaredMethods()).stream().filter(m -> !m.isSynthetic()).toList();
      assertThat(tests).hasSizeGreaterThan(Call.Op.values().length);
      for (Method test : tests) {
        test.setAccessible(true);
        test.invoke(written.getConstructor().newInstance());
      }
    }
  }

  /** One test for each call, and one for each way of it to throw. */
  private static String tests() {
    StringBuilder tests = new StringBuilder();
    Set<Call.Op> returned = EnumSet.noneOf(Call.Op.class);
    Set<Call.Op> threw = EnumSet.noneOf(Call.Op.class);
    Dice dice = new Dice(1);
    for (int n = 0; returned.size() < Call.Op.values().length; n++) {
      Case pattern = PatternGenerator.any(dice, dice.pick(List.of(Syntax.values())));
      TunedPattern subject = new TunedPattern(pattern, dice.pick(Tunings.NAMES.subList(0, 2)));
      CallRun run = new CallRun(subject, TextGenerator.text(dice, pattern.regex(), subject.tree()));
      CallGenerator.drive(dice, run, false);
      for (int i = 0; i < run.steps.size(); i++) {
        CallRun.Step step = run.steps.get(i);
        if ((step.result() instanceof AnyMatcher.Thrown ? threw : returned).add(step.call().op())) {
          Disagreement none =
              new Disagreement(new OraclePeer(), run, new Verdict.Disagreed(i, step.result()));
          tests.append(TestWriter.write(none, "case" + n + "step" + i, List.of("A comment")));
        }
      }
    }
    return tests.toString();
  }
}
