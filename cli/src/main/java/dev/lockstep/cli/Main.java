package dev.lockstep.cli;

import dev.lockstep.cli.arguments.ArgumentDecoding;
import dev.lockstep.cli.check.CheckCommand;
import dev.lockstep.cli.compare.BenchCommand;
import dev.lockstep.cli.compare.FuzzCommand;
import dev.lockstep.cli.explain.ExplainCommand;
import dev.lockstep.cli.find.FindCommand;
import dev.lockstep.cli.replace.ReplaceCommand;
import dev.lockstep.cli.scan.ScanCommand;
import dev.lockstep.cli.terminal.ExitCode;
import dev.lockstep.cli.terminal.Failures;
import dev.lockstep.cli.terminal.Terminal;
import dev.lockstep.cli.trace.TraceCommand;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The {@code lockstep} command. */
@Command(
    name = "lockstep",
    description = "Runs regular expressions in linear time.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  lockstep scan app.jar lib/",
      "  lockstep find -n 'ERROR|WARN' server.log",
      "  lockstep replace '(\\w+)=\\S+' '$1=***' server.log",
      "  lockstep check patterns.txt",
      "",
      "Run 'lockstep COMMAND --help' for a command's options."
    })
public final class Main implements Callable<Integer> {
  /** In the order of the help page. */
  private static final List<String> SUBCOMMANDS =
      List.of("scan", "find", "replace", "check", "explain", "trace", "fuzz", "bench");

  @Spec private CommandSpec spec;

  @SuppressWarnings("UnusedVariable") // picocli reads it.
  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show the version.")
  private boolean version;

  private Main() {}

  public static void main(String[] args) {
    // picocli would otherwise load Groovy support and converters for types that no option has.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.exit(run(Terminal.ofProcess(), args));
  }

  /** Runs a command line to its end and returns the exit code. */
  static int run(Terminal terminal, String... args) {
    try {
      ArgumentDecoding.requireIntact(args);
      int status = execute(parse(terminal, args));
      terminal.flush();
      return status;
    } catch (Exception | OutOfMemoryError failure) {
      return Failures.report(failure, terminal);
    }
  }

  private static Callable<Integer> subcommand(String name, Terminal terminal) {
    return switch (name) {
      case "scan" -> new ScanCommand(terminal);
      case "find" -> new FindCommand(terminal);
      case "replace" -> new ReplaceCommand(terminal);
      case "check" -> new CheckCommand(terminal);
      case "explain" -> new ExplainCommand(terminal);
      case "trace" -> new TraceCommand(terminal);
      case "fuzz" -> new FuzzCommand(terminal);
      case "bench" -> new BenchCommand(terminal);
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** The command and its subcommand, with their options set. */
  private static List<CommandLine> parse(Terminal terminal, String[] args) {
    List<CommandLine> path = parser(terminal, args).parseArgs(args).asCommandLineList();
    CommandLine last = path.get(path.size() - 1);
    if (last.isUsageHelpRequested()
        && last.getCommand() instanceof FindCommand find
        && find.hasPattern()) {
      // picocli does not tell -h from --help, so the line is read again with the two apart.
      CommandLine again = parser(terminal, args);
      moveShortHelpTo(
          "--no-filename",
          Objects.requireNonNull(again.getSubcommands().get("find")).getCommandSpec());
      return again.parseArgs(args).asCommandLineList();
    }
    return path;
  }

  private static void moveShortHelpTo(String name, CommandSpec command) {
    OptionSpec heir = command.findOption(name);
    command.remove(command.findOption("--help")).addOption(helpOption("--help"));
    command.remove(heir).addOption(heir.toBuilder().names("-h", name).build());
  }

  private static OptionSpec helpOption(String... names) {
    return OptionSpec.builder(names).usageHelp(true).description("Show this help.").build();
  }

  /** The option is not inherited, since an inherited one cannot be taken from a subcommand. */
  private static CommandLine withHelp(Callable<Integer> command) {
    CommandLine parser = new CommandLine(command);
    parser.getCommandSpec().addOption(helpOption("-h", "--help"));
    return parser;
  }

  static CommandLine parser(Terminal terminal, String[] args) {
    CommandLine parser = withHelp(new Main());
    // Only the command that runs is loaded, which keeps the start quick.
    boolean named = args.length > 0 && SUBCOMMANDS.contains(args[0]);
    for (String name : named ? List.of(args[0]) : SUBCOMMANDS) {
      parser.addSubcommand(name, withHelp(subcommand(name, terminal)));
    }
    return parser
        .setExpandAtFiles(false)
        .setAllowOptionsAsOptionParameters(true)
        .setAllowSubcommandsAsOptionParameters(true)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(terminal.writer());
  }

  private static int execute(List<CommandLine> path) throws Exception {
    CommandLine parser = path.get(0);
    CommandLine last = path.get(path.size() - 1);
    if (path.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
      // The help would otherwise show "-e=PATTERN", in which the sign is part of the pattern.
      last.setSeparator(" ").usage(parser.getOut(), Ansi.OFF);
      return ExitCode.OK;
    }
    if (path.stream().anyMatch(CommandLine::isVersionHelpRequested)) {
      String number = Main.class.getPackage().getImplementationVersion();
      parser.getOut().println("lockstep " + Objects.requireNonNullElse(number, "(unpackaged)"));
      return ExitCode.OK;
    }
    return last.<Callable<Integer>>getCommand().call();
  }

  @Override
  public Integer call() {
    throw new ParameterException(
        spec.commandLine(), "give a command: " + String.join(", ", SUBCOMMANDS));
  }
}
