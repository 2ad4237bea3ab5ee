package dev.lockstep.cli.scan.report;

import dev.lockstep.cli.scan.finding.LockstepTrial;
import dev.lockstep.cli.scan.finding.Outcome.Finding;
import dev.lockstep.cli.scan.proof.Growth;
import dev.lockstep.cli.scan.proof.Harm;
import dev.lockstep.cli.scan.proof.Proof;
import dev.lockstep.cli.scan.usage.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The parts of a finding in words, for the reports that people read. */
final class Sentences {
  private Sentences() {}

  static String headline(Finding finding) {
    String guess = finding.usage().call() == Call.COMPILE ? ", if it is called" : "";
    String call = finding.call() == Call.FIND_ALL ? "a loop of find" : finding.call().toString();
    return finding.proof().growth() + " in " + call + "()" + guess;
  }

  /** A Java expression for a text, in ASCII. */
  static String expression(Harm.Text text) {
    List<String> pieces = text.witness().pieces();
    List<String> terms = new ArrayList<>();
    for (int i = 0; i < pieces.size(); i++) {
      if (!pieces.get(i).isEmpty()) {
        terms.add(literal(pieces.get(i)) + (i % 2 == 0 ? "" : ".repeat(" + text.repeats() + ")"));
      }
    }
    return String.join(" + ", terms);
  }

  static String literal(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      literal.append(
          switch (c) {
            case '"', '\\' -> "\\" + c;
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> c < ' ' || c > '~' ? String.format("\\u%04x", (int) c) : String.valueOf(c);
          });
    }
    return literal.append('"').toString();
  }

  static String cost(Finding finding) {
    Proof proof = finding.proof();
    String jdk =
        proof.growth().equals(Growth.STACK)
            ? "the JDK overflows a stack of 1 MiB"
            : String.format(
                Locale.ROOT,
                "the JDK was stopped at %,d reads, after %s",
                proof.reads(),
                time(proof.nanos()));
    LockstepTrial trial = finding.lockstep();
    String lockstep =
        switch (trial.outcome()) {
          case LINEAR, BACKTRACKS -> "answers in " + time(trial.nanos());
          case STOPPED -> "stops at its step limit, after " + time(trial.nanos());
          case REFUSED -> "refuses the pattern by default";
        };
    return String.format(
        Locale.ROOT, "on these %,d chars %s; Lockstep %s", proof.text().length(), jdk, lockstep);
  }

  static String wayOut(Finding finding) {
    String engine =
        switch (finding.lockstep().outcome()) {
          case LINEAR -> "add the agent, or import dev.lockstep.Pattern";
          case BACKTRACKS, STOPPED ->
              "add the agent with maxSteps, or import dev.lockstep.Pattern and allow backtracking";
          case REFUSED -> "import dev.lockstep.Pattern and raise its limits, or bound the text";
        };
    String rewrite = finding.rewrite();
    return rewrite == null ? engine : engine + "; or write " + literal(rewrite);
  }

  private static String time(long nanos) {
    return String.format(Locale.ROOT, nanos < 10_000_000 ? "%.2f ms" : "%,.0f ms", nanos / 1e6);
  }
}
