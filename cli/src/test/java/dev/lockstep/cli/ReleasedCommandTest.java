package dev.lockstep.cli;

import static java.io.InputStream.nullInputStream;
import static java.io.OutputStream.nullOutputStream;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.cli.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

class ReleasedCommandTest {
  private static final Path RELEASES = Path.of("src/test/resources/releases");

  private final CommandSpec command = newCommand();
  private final CommandSpec replace = command.subcommands().get("replace").getCommandSpec();

  @Test
  void theCommandKeepsWhatEachReleaseOffered() throws IOException {
    String version = System.getProperty("lockstep.record");
    if (version != null) {
      Path file = Files.createDirectories(RELEASES).resolve(version + ".txt");
      Files.write(file, CommandFacts.of(command), CREATE_NEW);
    }
    for (Path release : releases()) {
      List<String> released = Files.readAllLines(release);
      assertThat(released).isNotEmpty();
      List<String> lost = lost(released);
      assertThat(lost)
          .withFailMessage(
              "Scripts written against %s would break; removed or changed:%n  %s",
              release, String.join("\n  ", lost))
          .isEmpty();
    }
  }

  @Test
  void additionsLoseNothing() {
    Set<String> before = CommandFacts.of(command);
    command.addSubcommand("another", CommandSpec.create());
    replace.addOption(OptionSpec.builder("--another").build());
    redefine(OptionSpec.builder("--in-place", "--overwrite"));
    assertThat(lost(before)).isEmpty();
  }

  @Test
  void aRemovedSubcommandIsNoticed() {
    Set<String> before = CommandFacts.of(command);
    command.removeSubcommand("check");
    assertThat(lost(before)).isNotEmpty().allMatch(fact -> fact.startsWith("lockstep check"));
  }

  @Test
  void aFlagThatComesToTakeAValueIsNoticed() {
    Set<String> before = CommandFacts.of(command);
    redefine(OptionSpec.builder("--in-place").arity("0..1"));
    assertThat(lost(before)).containsExactly("lockstep replace --in-place: takes 0 value(s)");
  }

  @Test
  void newDemandsAreNoticed() {
    Set<String> before = CommandFacts.of(command);
    replace.addOption(OptionSpec.builder("--another").required(true).build());
    replace.addPositional(PositionalParamSpec.builder().index("2").arity("1").build());
    assertThat(lost(before))
        .containsExactly(
            "lockstep replace: needs no flag", "lockstep replace: takes 1 argument(s)");
  }

  private void redefine(OptionSpec.Builder option) {
    replace.remove(replace.findOption(option.names()[0])).addOption(option.build());
  }

  private List<String> lost(Collection<String> before) {
    Set<String> now = CommandFacts.of(command);
    return before.stream().filter(fact -> !now.contains(fact)).toList();
  }

  private static List<Path> releases() throws IOException {
    try (Stream<Path> files = Files.list(RELEASES)) {
      List<Path> releases = files.sorted().toList();
      assertThat(releases).isNotEmpty();
      return releases;
    }
  }

  private static CommandSpec newCommand() {
    Terminal terminal =
        new Terminal(nullInputStream(), nullOutputStream(), nullOutputStream(), Map.of(), false);
    return Main.parser(terminal, new String[0]).getCommandSpec();
  }
}
