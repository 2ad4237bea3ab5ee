package dev.lockstep.cli;

import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * What a script may rely on in a command line, a fact a line. Each freedom is a fact of its own, so
 * a change that is compatible only adds lines.
 */
final class CommandFacts {
  /** More than any command tells apart; the counts up to it stand for all. */
  private static final int MOST_ARGUMENTS = 4;

  private final Set<String> facts = new TreeSet<>();

  private CommandFacts() {}

  static Set<String> of(CommandSpec root) {
    CommandFacts description = new CommandFacts();
    description.addCommand(root.name(), root);
    return description.facts;
  }

  private void addCommand(String name, CommandSpec command) {
    addArgumentCounts(name, command);
    if (command.options().stream().noneMatch(option -> option.required() && option.group() == null)
        && command.argGroups().stream().allMatch(group -> group.multiplicity().min() == 0)) {
      facts.add(name + ": needs no flag");
    }
    command.options().forEach(option -> addOption(name, option));
    command
        .subcommands()
        .forEach((word, sub) -> addCommand(name + " " + word, sub.getCommandSpec()));
  }

  private void addArgumentCounts(String name, CommandSpec command) {
    long least = 0;
    long most = 0;
    for (PositionalParamSpec parameter : command.positionalParameters()) {
      least += parameter.arity().min();
      most += parameter.isMultiValue() ? places(parameter) * parameter.arity().max() : 1;
    }
    for (long count = least; count <= Math.min(most, MOST_ARGUMENTS); count++) {
      facts.add(name + ": takes " + count + " argument(s)");
    }
    if (most >= Integer.MAX_VALUE / 2) {
      facts.add(name + ": takes any number of further arguments");
    }
  }

  private static long places(PositionalParamSpec parameter) {
    return 1L + parameter.index().max() - parameter.index().min();
  }

  private void addOption(String command, OptionSpec option) {
    for (String name : option.names()) {
      String head = command + " " + name + ": ";
      // Exact, since a flag that may take one more value would swallow the argument after it.
      facts.add(head + "takes " + option.arity() + " value(s)");
      for (String synonym : option.names()) {
        if (name.compareTo(synonym) > 0) {
          facts.add(head + "means " + synonym);
        }
      }
      if (option.isMultiValue()) {
        facts.add(head + "adds up when repeated");
      }
      if (!option.splitRegex().isEmpty()) {
        facts.add(head + "splits its value at " + option.splitRegex());
      }
      if (option.completionCandidates() != null) {
        for (String value : option.completionCandidates()) {
          facts.add(head + "accepts " + value.toLowerCase(Locale.ROOT));
        }
      }
    }
  }
}
