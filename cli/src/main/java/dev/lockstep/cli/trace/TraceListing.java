package dev.lockstep.cli.trace;

import dev.lockstep.cli.automaton.Notation;
import dev.lockstep.cli.terminal.Escapes;
import dev.lockstep.cli.terminal.Palette;
import dev.lockstep.cli.terminal.Palette.Color;
import dev.lockstep.cli.terminal.Terminal;
import dev.lockstep.cli.terminal.Wording;
import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;

/** Prints a trace on a terminal: the program, then a table of threads for each position. */
final class TraceListing {
  private static final int MAX_STATES = 60;
  private static final int MAX_ROUTE = 8;

  /** How many characters of the text are shown on each side of a position. */
  private static final int CONTEXT = 20;

  private final RecordedSearch trace;
  private final Program program;
  private final Terminal terminal;
  private final Palette palette;

  TraceListing(RecordedSearch trace, Terminal terminal, Palette palette) {
    this.trace = trace;
    this.program = trace.program;
    this.terminal = terminal;
    this.palette = palette;
  }

  void print() {
    printProgram();
    int digits = Integer.toString(program.size() - 1).length();
    int labelWidth =
        trace.steps.stream()
            .flatMap(step -> step.threads.stream())
            .mapToInt(thread -> Escapes.columns(trace.label(thread.state())))
            .max()
            .orElse(0);
    for (RecordedSearch.Step step : trace.steps) {
      terminal.println("");
      terminal.println(
          palette.paint(Color.BOLD, "Position " + step.position) + "  " + place(step.position));
      int startDigits = Integer.toString(step.position).length();
      for (RecordedSearch.Entry thread : step.threads) {
        String route = RecordedSearch.route(thread, MAX_ROUTE);
        terminal.println(
            "  from "
                + padLeft(thread.start(), startDigits)
                + "  "
                + state(thread.state(), digits, labelWidth)
                + palette.paint(color(thread), trace.describeFate(step, thread))
                + (route.isEmpty() ? "" : palette.paint(Color.DIM, "  (via " + route + ")")));
      }
      if (step.omitted > 0) {
        terminal.println("  and " + Wording.count(step.omitted, "more thread"));
      }
    }
    terminal.println("");
    terminal.println(palette.paint(Color.BOLD, "Result"));
    trace.result().forEach(line -> terminal.println("  " + line));
  }

  private void printProgram() {
    terminal.println(palette.paint(Color.BOLD, "Program") + "  " + Wording.excerpt(trace.regex));
    int shown = Math.min(program.size(), MAX_STATES);
    int labelWidth = 0;
    for (int state = 0; state < shown; state++) {
      labelWidth = Math.max(labelWidth, Escapes.columns(trace.label(state)));
    }
    for (int state = 0; state < shown; state++) {
      terminal.println(("  " + state(state, 2, labelWidth) + successors(state)).stripTrailing());
    }
    if (shown < program.size()) {
      terminal.println("  and " + Wording.count(program.size() - shown, "more state"));
    }
  }

  private String successors(int state) {
    String next = "-> " + program.next(state);
    return switch (program.op(state)) {
      case Op.MATCH -> "";
      case Op.SPLIT -> next + ", else " + program.alt(state);
      case Op.LOOK -> next + ", body at " + program.alt(state);
      default -> next;
    };
  }

  private String state(int state, int digits, int labelWidth) {
    String label = trace.label(state);
    return padLeft(state, digits)
        + " "
        + label
        + " ".repeat(labelWidth + 2 - Escapes.columns(label));
  }

  /** The text around a position, with a bar at it. */
  private String place(int position) {
    String text = trace.text;
    int from = position;
    int to = position;
    for (int i = 0; i < CONTEXT; i++) {
      from = from > 0 ? text.offsetByCodePoints(from, -1) : from;
      to = to < text.length() ? text.offsetByCodePoints(to, 1) : to;
    }
    return (from > 0 ? "..." : "")
        + palette.paint(Color.DIM, quotedUnlessEmpty(text.substring(from, position)))
        + palette.paint(Color.CYAN, "|")
        + quotedUnlessEmpty(text.substring(position, to))
        + (to < text.length() ? "..." : "");
  }

  private static String quotedUnlessEmpty(String text) {
    return text.isEmpty() ? "" : Notation.quoted(text);
  }

  private static Color color(RecordedSearch.Entry thread) {
    return switch (thread.fate()) {
      case ADVANCES, PASSES -> Color.GREEN;
      case MATCHES -> Color.BOLD;
      default -> Color.RED;
    };
  }

  private static String padLeft(int number, int width) {
    String digits = Integer.toString(number);
    return " ".repeat(Math.max(0, width - digits.length())) + digits;
  }
}
