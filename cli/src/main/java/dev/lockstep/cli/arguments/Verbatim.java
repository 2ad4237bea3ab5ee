package dev.lockstep.cli.arguments;

import java.util.List;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Takes the value of -e as grep does; picocli would balk at "-e --" and misread "-e=". */
public final class Verbatim implements IParameterPreprocessor {
  @Override
  @SuppressWarnings("JdkObsolete") // The stack is picocli's.
  public boolean preprocess(
      Stack<String> args, CommandSpec command, ArgSpec option, Map<String, Object> info) {
    if (args.isEmpty()) {
      return false;
    }
    String equalsSign = "=".equals(info.get("separator")) ? "=" : "";
    option.<List<String>>getValue().add(equalsSign + args.pop());
    return true;
  }
}
