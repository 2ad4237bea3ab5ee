package dev.lockstep.cli.trace;

import dev.lockstep.cli.arguments.PatternOptions;
import dev.lockstep.cli.automaton.Notation;
import dev.lockstep.cli.automaton.WrittenClasses;
import dev.lockstep.cli.terminal.Wording;
import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.pike.Observer;
import dev.lockstep.pike.Observer.Fate;
import dev.lockstep.plan.Tracer;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the Pike VM did in looking for the first match. Only the start of a long run is kept. */
final class RecordedSearch {
  static final int MAX_STEPS = 500;
  private static final int MAX_THREADS = 40;

  private static final int MAX_ROUTE = 32;
  private static final int MAX_GROUPS = 40;
  private static final int MAX_QUOTED = 100;

  /**
   * A thread at one position.
   *
   * @param start where its match would begin
   * @param route the last states that it passed, since it resumed or parted from a thread above
   * @param state where it met its fate
   */
  record Entry(int start, List<Integer> route, int state, Fate fate) {}

  /** The threads at one position, in order of priority. */
  static final class Step {
    final int position;
    final List<Entry> threads = new ArrayList<>();
    int omitted;

    Step(int position) {
      this.position = position;
    }
  }

  final String regex;
  final String text;
  final Program program;
  final List<Step> steps = new ArrayList<>();
  private final int @Nullable [] slots;
  private final WrittenClasses classes;
  private int omittedSteps;

  RecordedSearch(String regex, PatternOptions options, String text) {
    Tree tree = options.parse(regex);
    this.classes = new WrittenClasses(regex, options);
    this.regex = regex;
    this.text = text;
    this.program = Program.of(tree);
    this.slots = Tracer.run(tree, text, new Recorder());
  }

  boolean matched() {
    return slots != null;
  }

  /** What a state does. */
  String label(int state) {
    return Notation.of(program, state, this::nameOf);
  }

  /** A single character is quoted as it is in the text, so that the two can be compared. */
  String nameOf(CodePointSet set) {
    return set.size() == 1 ? Notation.quoted(Character.toString(set.first(0))) : classes.label(set);
  }

  /** What was left out, then the match and its groups. */
  List<String> result() {
    List<String> lines = new ArrayList<>();
    if (omittedSteps > 0) {
      lines.add("after " + Wording.count(omittedSteps, "more position") + ", not shown");
    }
    if (slots == null) {
      lines.add("no match");
      return lines;
    }
    int groups = program.tree().groupCount();
    for (int group = 0; group <= Math.min(groups, MAX_GROUPS); group++) {
      String name = group == 0 ? "match" : "group " + group;
      lines.add(name + " " + span(slots[2 * group], slots[2 * group + 1]));
    }
    if (groups > MAX_GROUPS) {
      lines.add("and " + Wording.count(groups - MAX_GROUPS, "more group"));
    }
    return lines;
  }

  /** What became of a thread, and why. */
  String describeFate(Step step, Entry thread) {
    return switch (thread.fate()) {
      case PASSES -> "moves on";
      case ADVANCES -> "takes " + upcoming(step) + ", goes to " + program.next(thread.state());
      case MATCHES -> "matches " + thread.start() + "-" + step.position + ", the best so far";
      case MISMATCH ->
          step.position == text.length()
              ? "dies: the text has ended"
              : "dies: " + upcoming(step) + " does not fit";
      case DUPLICATE -> "dies: a thread above was here first";
      case CONDITION_FAILS ->
          "dies: the "
              + (program.op(thread.state()) == Op.LOOK ? "lookaround" : "anchor")
              + " does not hold";
      case NOT_CHOSEN -> "dies: looking ahead, the atomic group takes its other branch";
      case ENDS_EARLY -> "dies: the text goes on";
      case OUTRANKED -> "dies: a thread above has matched";
    };
  }

  /** The states that a thread passed, the last {@code limit} of them at most. */
  static String route(Entry thread, int limit) {
    List<Integer> route = thread.route();
    int skipped = Math.max(0, route.size() - limit);
    return (skipped > 0 ? "... " : "")
        + route.stream().skip(skipped).map(String::valueOf).collect(Collectors.joining(" "));
  }

  /** The character that the pattern reads at a position. */
  int characterAt(int position) {
    return program.tree().matchesUnits() ? text.charAt(position) : text.codePointAt(position);
  }

  private String upcoming(Step step) {
    return Notation.quoted(Character.toString(characterAt(step.position)));
  }

  private String span(int start, int end) {
    if (start < 0 || end < start) {
      return "unset";
    }
    int shown =
        text.codePointCount(start, end) > MAX_QUOTED
            ? text.offsetByCodePoints(start, MAX_QUOTED)
            : end;
    return start
        + "-"
        + end
        + " "
        + Notation.quoted(text.substring(start, shown))
        + (shown < end ? "..." : "");
  }

  private final class Recorder implements Observer {
    private final List<Integer> route = new ArrayList<>();
    // The second branches of the choices passed, which rank below all that comes of the first.
    // Those still to be tried are empty here, and those already ruled out wait for their turn.
    private final Deque<Optional<Entry>> secondBranches = new ArrayDeque<>();

    @Override
    public void position(int at) {
      if (steps.size() < MAX_STEPS) {
        steps.add(new Step(at));
      } else {
        omittedSteps++;
      }
    }

    @Override
    public void thread(int state, int start, Fate fate) {
      if (omittedSteps > 0) {
        return;
      } else if (fate == Fate.PASSES) {
        route.add(state);
        if (program.op(state) == Op.SPLIT && program.depth(state) == 0) {
          secondBranches.push(Optional.empty());
        }
        return;
      }
      List<Integer> last = route.subList(Math.max(0, route.size() - MAX_ROUTE), route.size());
      Entry entry = new Entry(start, List.copyOf(last), state, fate);
      if (fate != Fate.NOT_CHOSEN) {
        keep(entry);
        route.clear();
        Optional<Entry> next;
        while ((next = secondBranches.poll()) != null && next.isPresent()) {
          keep(next.get());
        }
      } else if (state == program.alt(route.get(route.size() - 1))) {
        secondBranches.push(Optional.of(entry));
      } else {
        keep(entry);
      }
    }

    private void keep(Entry entry) {
      Step step = steps.get(steps.size() - 1);
      // A match is always kept, since it explains the result.
      if (step.threads.size() < MAX_THREADS || entry.fate() == Fate.MATCHES) {
        step.threads.add(entry);
      } else {
        step.omitted++;
      }
    }
  }
}
