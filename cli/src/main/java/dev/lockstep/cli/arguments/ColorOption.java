package dev.lockstep.cli.arguments;

import dev.lockstep.cli.terminal.Palette;
import dev.lockstep.cli.terminal.Terminal;
import java.util.Arrays;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The {@code --color} option. */
public final class ColorOption {
  enum When {
    AUTO,
    ALWAYS,
    NEVER
  }

  @Option(
      names = "--color",
      paramLabel = "WHEN",
      arity = "0..1",
      fallbackValue = "auto",
      preprocessor = OptionalValue.class,
      description = "auto (the default: on a terminal, unless NO_COLOR is set), always or never.")
  private When when = When.AUTO;

  public Palette palette(Terminal terminal) {
    boolean wanted =
        terminal.isInteractive()
            && terminal.variable("NO_COLOR").isEmpty()
            && !terminal.variable("TERM").equals("dumb");
    return new Palette(when == When.ALWAYS || (when == When.AUTO && wanted));
  }

  /** Lets a bare {@code --color} come before the pattern, as it may in grep. */
  static final class OptionalValue implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // The stack is picocli's.
    public boolean preprocess(
        Stack<String> args, CommandSpec command, ArgSpec option, Map<String, Object> info) {
      boolean attached = !" ".equals(info.get("separator"));
      String next = args.isEmpty() ? "" : args.peek();
      if (!attached
          && Arrays.stream(When.values()).noneMatch(w -> w.name().equalsIgnoreCase(next))) {
        args.push("auto");
      }
      return false;
    }
  }
}
