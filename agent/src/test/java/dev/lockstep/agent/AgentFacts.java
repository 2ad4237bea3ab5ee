package dev.lockstep.agent;

import dev.lockstep.agent.settings.Settings;
import dev.lockstep.agent.settings.WrongArgument;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a user of the agent may rely on, a fact a line. Arguments are found by trying them. */
final class AgentFacts {
  private static final String BEFORE_NAMES = "the arguments are ";

  /** An argument is of the first kind that it takes, since any value would pass for a file. */
  private static final List<List<String>> KINDS_OF_VALUE =
      List.of(
          List.of("FILE"),
          List.of("com.example"),
          List.of("5ms", "5s", "5min"),
          List.of("5", "5k", "5m", "5g"));

  private final Path file;
  private final Set<String> facts = new TreeSet<>();

  private AgentFacts(Path file) {
    this.file = file;
  }

  /** The file must exist, and stands for {@code FILE} in the facts. */
  static Set<String> of(Path file) {
    AgentFacts description = new AgentFacts(file);
    argumentNames().forEach(description::addArgument);
    description.addException(MatchStoppedException.class);
    return description.facts;
  }

  private static List<String> argumentNames() {
    try {
      Settings.parse("unknown");
    } catch (WrongArgument refusal) {
      String advice = refusal.getMessage();
      String names = advice.substring(advice.indexOf(BEFORE_NAMES) + BEFORE_NAMES.length());
      return List.of(names.split(", | and ", -1));
    }
    throw new AssertionError("An unknown argument was accepted.");
  }

  private void addArgument(String name) {
    addIfAccepted(name);
    for (List<String> values : KINDS_OF_VALUE) {
      boolean isOfKind = false;
      for (String value : values) {
        isOfKind |= addIfAccepted(name + "=" + value);
      }
      if (isOfKind) {
        return;
      }
    }
  }

  private boolean addIfAccepted(String argument) {
    List<String> accepted =
        Stream.of(argument, "audit," + argument, argument + "," + argument)
            .filter(this::isAccepted)
            .toList();
    accepted.forEach(arguments -> facts.add(arguments + ": is accepted"));
    return !accepted.isEmpty();
  }

  private boolean isAccepted(String arguments) {
    try {
      Settings.parse(arguments.replace("FILE", file.toString()));
      return true;
    } catch (WrongArgument refusal) {
      return false;
    }
  }

  private void addException(Class<?> type) {
    if (Modifier.isPublic(type.getModifiers())) {
      facts.add(type.getName() + ": is public");
    }
    for (Class<?> above = type.getSuperclass();
        above != Object.class;
        above = above.getSuperclass()) {
      facts.add(type.getName() + ": is a " + above.getName());
    }
  }
}
