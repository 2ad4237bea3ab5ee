package dev.lockstep.cli.automaton;

import dev.lockstep.cli.terminal.Escapes;
import dev.lockstep.cli.terminal.Wording;
import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Short names for sets, anchors and states. None holds a character that acts on a terminal. */
public final class Notation {
  private static final int MAX_RANGES = 6;

  private static final Map<CodePointSet, String> CLASSES =
      byMembers(". \\d \\D \\w \\W \\s \\S \\h \\H \\v \\V");

  private Notation() {}

  /** A set as a Java pattern would have it, for one that was not written as a class. */
  public static String of(CodePointSet set) {
    if (set.equals(CodePointSet.ALL) || set.isEmpty()) {
      return set.isEmpty() ? "nothing" : "any";
    } else if (set.size() == 1) {
      return set.contains(' ') ? "[ ]" : character(set.first(0), "\\.[]{}()*+?^$|");
    }
    String name = CLASSES.get(set);
    if (name != null) {
      return name;
    }
    return set.contains(Character.MAX_CODE_POINT)
        ? "[^" + ranges(set.complement()) + "]"
        : "[" + ranges(set) + "]";
  }

  /** A character that can be seen on its own, with a backslash if it is one of {@code special}. */
  private static String character(int codePoint, String special) {
    if (special.indexOf(codePoint) >= 0) {
      return "\\" + (char) codePoint;
    }
    boolean visible =
        switch (Character.getType(codePoint)) {
          case Character.NON_SPACING_MARK,
              Character.ENCLOSING_MARK,
              Character.COMBINING_SPACING_MARK,
              Character.FORMAT,
              Character.SPACE_SEPARATOR,
              Character.PRIVATE_USE,
              Character.UNASSIGNED ->
              codePoint == ' ';
          default -> true;
        };
    return visible ? Escapes.forTerminal(codePoint) : Escapes.inHex(codePoint);
  }

  /** A character as it stands between double quotes. */
  public static String inQuotes(int codePoint) {
    return character(codePoint, "\\\"");
  }

  /** A text in double quotes. */
  public static String quoted(String text) {
    return text.codePoints()
        .mapToObj(Notation::inQuotes)
        .collect(Collectors.joining("", "\"", "\""));
  }

  /** What a state does. */
  public static String of(Program program, int state, Function<CodePointSet, String> setNames) {
    return switch (program.op(state)) {
      case Op.CHAR -> setNames.apply(program.set(state));
      case Op.CHAR_BEFORE -> "back over " + setNames.apply(program.set(state));
      case Op.CLEAR -> "unset " + program.slot(state) / 2;
      case Op.UNIT -> "\\C";
      case Op.SPLIT -> "choice";
      case Op.SAVE -> slot(program.slot(state));
      case Op.ASSERT -> of(program.anchor(state));
      case Op.LOOK -> of(program.look(state));
      case Op.ENTER -> "enter";
      case Op.COMMIT -> "commit";
      case Op.MATCH -> program.scope(state) == 0 ? "match" : "found";
      case Op.RETURN -> "return";
      case Op.IF -> "if";
      default -> irregular(program.node(state));
    };
  }

  private static String of(Anchor anchor) {
    return switch (anchor) {
      case TEXT_START -> "text start";
      case TEXT_END -> "text end";
      case FINAL_LINE_END, FINAL_LINE_END_UNIX -> "last line end";
      case LINE_START, LINE_START_UNIX, LINE_START_PERL, LINE_START_RE2, LINE_START_ECMASCRIPT ->
          "line start";
      case LINE_END, LINE_END_UNIX, LINE_END_ECMASCRIPT -> "line end";
      case WORD_BOUNDARY,
          LEGACY_WORD_BOUNDARY,
          ASCII_WORD_BOUNDARY,
          UNICODE_WORD_BOUNDARY,
          FOLDED_WORD_BOUNDARY,
          UCP_WORD_BOUNDARY ->
          "word boundary";
      case NOT_WORD_BOUNDARY,
          NOT_LEGACY_WORD_BOUNDARY,
          NOT_ASCII_WORD_BOUNDARY,
          NOT_UNICODE_WORD_BOUNDARY,
          NOT_FOLDED_WORD_BOUNDARY,
          NOT_UCP_WORD_BOUNDARY ->
          "no word boundary";
      case REPEATS -> "repeats an earlier char";
      case PREVIOUS_END -> "last match end";
    };
  }

  public static String of(Node.Look look) {
    return (look.negated() ? "not " : "") + (look.behind() ? "preceded by" : "followed by");
  }

  /** A backreference, or a leaf that only the backtracker runs. */
  public static String irregular(Node node) {
    if (node instanceof Node.Backreference reference) {
      return "the text of group " + anyOf(reference.groups());
    } else if (node instanceof Node.GroupIsSet test) {
      return "group " + anyOf(test.groups()) + " is set";
    } else if (node instanceof Node.Call call) {
      return "call " + callee(call.group());
    } else if (node instanceof Node.InCall test) {
      String callees =
          test.groups().stream().map(Notation::callee).collect(Collectors.joining(" or "));
      return "in a call" + (callees.isEmpty() ? "" : " of " + Wording.excerpt(callees));
    }
    return "(*" + ((Node.Verb) node).name() + ")";
  }

  private static String callee(int group) {
    return group == 0 ? "the pattern" : "group " + group;
  }

  private static String anyOf(List<Integer> groups) {
    return Wording.excerpt(
        groups.stream().map(String::valueOf).collect(Collectors.joining(" or ")));
  }

  private static String slot(int slot) {
    return slot == 0 ? "\\K" : (slot % 2 == 0 ? "open " : "close ") + slot / 2;
  }

  private static String ranges(CodePointSet set) {
    String special = "\\[]^-";
    int shown = set.rangeCount() > MAX_RANGES ? 2 : set.rangeCount();
    StringBuilder text = new StringBuilder();
    for (int range = 0; range < shown; range++) {
      text.append(character(set.first(range), special));
      if (set.last(range) > set.first(range)) {
        text.append(set.last(range) > set.first(range) + 1 ? "-" : "");
        text.append(character(set.last(range), special));
      }
    }
    return text + (shown < set.rangeCount() ? "... " + set.rangeCount() + " ranges" : "");
  }

  /** The set of each class in a list that spaces separate. */
  private static Map<CodePointSet, String> byMembers(String classes) {
    Map<CodePointSet, String> names = new HashMap<>();
    for (String name : classes.split(" ", -1)) {
      names.put(((Node.Chars) Parser.parse(name, 0, ParseOptions.DEFAULTS).root()).set(), name);
    }
    return names;
  }
}
