package dev.lockstep.cli.explain;

import dev.lockstep.Pattern;
import dev.lockstep.cli.arguments.ColorOption;
import dev.lockstep.cli.arguments.PatternOptions;
import dev.lockstep.cli.automaton.AutomatonDiagram;
import dev.lockstep.cli.automaton.WrittenClasses;
import dev.lockstep.cli.diagram.Dot;
import dev.lockstep.cli.terminal.CommandFailure;
import dev.lockstep.cli.terminal.Escapes;
import dev.lockstep.cli.terminal.ExitCode;
import dev.lockstep.cli.terminal.Palette;
import dev.lockstep.cli.terminal.Terminal;
import dev.lockstep.cli.terminal.Wording;
import dev.lockstep.nfa.Program;
import dev.lockstep.plan.Plan;
import dev.lockstep.plan.Tuning;
import dev.lockstep.syntax.rewrite.RegularReferences;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lockstep explain}. */
@Command(
    description = "Say what a pattern means and how it will run, or draw it.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lockstep explain 'a{2,4}?(aabbcc|bb)'",
      "  lockstep explain --svg '(?>abc|a)b' > automaton.svg",
      "  lockstep explain --dot '\\d{1,100}' | dot -Tpng > automaton.png"
    })
public final class ExplainCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "PATTERN", description = "The pattern to explain.")
  private String regex = "";

  @Option(names = "--svg", description = "Draw the automaton as SVG.")
  private boolean svg;

  @Option(names = "--dot", description = "Write the automaton for Graphviz.")
  private boolean dot;

  @Mixin private PatternOptions patternOptions;
  @Mixin private ColorOption color;

  public ExplainCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (svg && dot) {
      throw new CommandFailure("give --svg or --dot, not both");
    }
    Pattern pattern = patternOptions.compile(regex);
    Tree tree = patternOptions.parse(regex);
    Program program =
        Program.of(tree.with(RegularReferences.spellOut(tree.root()), tree.callees()));
    WrittenClasses classes = new WrittenClasses(regex, patternOptions);
    if (svg || dot) {
      AutomatonDiagram automaton = new AutomatonDiagram(regex, program, classes::label);
      terminal.print(svg ? automaton.svg() : Dot.of(automaton.diagram()));
    } else {
      section("Pattern", List.of(Wording.excerpt(regex)));
      section("Meaning", Outline.of(tree, classes));
      section("Program", size(pattern, program));
      section("Plan", Plan.of(tree, Tuning.DEFAULT).describe());
    }
    return ExitCode.OK;
  }

  private static List<String> size(Pattern pattern, Program program) {
    Facts facts = program.facts();
    String length =
        facts.minLength() == facts.maxLength()
            ? Wording.count(facts.minLength(), "character")
            : facts.maxLength() == Node.UNBOUNDED
                ? facts.minLength() + " or more characters"
                : facts.minLength() + " to " + facts.maxLength() + " characters";
    return List.of(
        Wording.count(program.size(), "state")
            + ", "
            + Wording.count(program.tree().groupCount(), "group")
            + ", cost "
            + pattern.cost(),
        "a match has " + length,
        pattern.isLinear()
            ? "runs in linear time"
            : "needs backtracking, so a step limit bounds its time");
  }

  private void section(String title, List<String> lines) {
    terminal.println(color.palette(terminal).paint(Palette.Color.BOLD, title));
    lines.forEach(line -> terminal.println("  " + Escapes.forTerminal(line)));
  }
}
