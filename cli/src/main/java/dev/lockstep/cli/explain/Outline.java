package dev.lockstep.cli.explain;

import dev.lockstep.cli.automaton.Notation;
import dev.lockstep.cli.automaton.WrittenClasses;
import dev.lockstep.cli.terminal.Wording;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Graphemes;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.unicode.CaseFolding;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A pattern's tree in plain words: a line for each part, indented under what holds it. */
final class Outline {
  private static final int MAX_LINES = 400;

  private static final int MAX_INDENT = 60;
  private static final int MAX_LITERAL = 60;
  private static final int MAX_CLASS = 300;

  /** Siblings that are still to be described. */
  private static final class Level {
    final List<Node> nodes;
    final Node parent;
    final int indent;
    int next;

    Level(Node parent, int indent) {
      this.parent = parent;
      this.nodes = parent.children();
      this.indent = indent;
    }
  }

  private final Map<Integer, String> groupNames = new TreeMap<>();
  private final Deque<Level> levels = new ArrayDeque<>();
  private final List<String> lines = new ArrayList<>();

  private final WrittenClasses classes;

  private Outline(Tree tree, WrittenClasses classes) {
    this.classes = classes;
    tree.groupNumbers().forEach((name, number) -> groupNames.put(number, name));
    tree.sharedNames().forEach((name, numbers) -> numbers.forEach(n -> groupNames.put(n, name)));
  }

  static List<String> of(Tree tree, WrittenClasses classes) {
    Outline outline = new Outline(tree, classes);
    Node root = tree.root();
    outline.levels.add(new Level(isSequence(root) ? root : new Node.Concat(List.of(root)), 0));
    outline.write();
    return outline.lines;
  }

  private void write() {
    while (!levels.isEmpty()) {
      Level level = levels.getLast();
      if (level.next == level.nodes.size()) {
        levels.removeLast();
      } else if (lines.size() == MAX_LINES) {
        lines.add("... (the rest is left out)");
        return;
      } else {
        String margin =
            " ".repeat(Math.min(level.indent, MAX_INDENT))
                + (level.indent > MAX_INDENT ? "(" + levels.size() + " deep) " : "");
        String role = role(level);
        lines.add(margin + role + takeNext(level, level.indent + role.length() + 2));
      }
    }
  }

  /** Goes on with the children of a node. A body that is a sequence needs no line of its own. */
  private void enter(Node node, int indent) {
    Node parent =
        node instanceof Node.Wrapper wrapper && isSequence(wrapper.body()) ? wrapper.body() : node;
    levels.addLast(new Level(parent, indent));
  }

  private static boolean isSequence(Node node) {
    return node instanceof Node.Concat && !node.children().isEmpty();
  }

  private static String role(Level level) {
    if (level.parent instanceof Node.Conditional) {
      return List.of("if: ", "then: ", "else: ").get(level.next);
    }
    return level.parent instanceof Node.Alternation ? (level.next + 1) + ". " : "";
  }

  private String takeNext(Level level, int childIndent) {
    int run = level.parent instanceof Node.Concat ? literalRun(level.nodes, level.next) : 0;
    if (run > 0) {
      level.next += run;
      return literal(level.nodes.subList(level.next - run, level.next));
    }
    Node node = level.nodes.get(level.next++);
    List<Node> parts = node instanceof Node.Concat ? node.children() : List.of(node);
    if (literalRun(parts, 0) == parts.size()) {
      return parts.isEmpty() ? "nothing (always matches)" : literal(parts);
    } else if (is(node, Graphemes.cluster())) {
      return "one grapheme cluster";
    } else if (is(node, Graphemes.boundary())) {
      return "at a grapheme cluster boundary";
    }
    enter(node, childIndent);
    return describe(node);
  }

  @SuppressWarnings("ReferenceEquality") // A record's equals would walk both trees.
  private static boolean is(Node node, Node shared) {
    return node == shared;
  }

  private String describe(Node node) {
    if (node instanceof Node.Chars chars) {
      return characters(chars.set());
    } else if (node instanceof Node.Concat) {
      return "in sequence";
    } else if (node instanceof Node.Alternation) {
      return "the first of these that leads to a match";
    } else if (node instanceof Node.Repeat repeat) {
      return repeat(repeat);
    } else if (node instanceof Node.Group group) {
      String name = groupNames.get(group.number());
      return "group " + group.number() + (name == null ? "" : " (" + Wording.excerpt(name) + ")");
    } else if (node instanceof Node.Atomic) {
      return "atomic: keeps its first match, never gives back";
    } else if (node instanceof Node.Look look) {
      return "if "
          + Notation.of(look)
          + (look.backward() ? ", matched from right to left" : "")
          + " (consumes nothing)";
    } else if (node instanceof Node.Cleared cleared) {
      return "first unsets group "
          + Wording.excerpt(
              cleared.groups().stream().map(String::valueOf).collect(Collectors.joining(", ")));
    } else if (node instanceof Node.Assertion assertion) {
      return anchor(assertion.anchor());
    } else if (node instanceof Node.Conditional) {
      return "conditional";
    } else if (node instanceof Node.Keep) {
      return "the reported match starts here";
    } else if (node instanceof Node.CodeUnit) {
      return "one code unit, even half of a character";
    }
    boolean folded =
        node instanceof Node.Backreference reference && reference.folding().ignoresCase();
    return Notation.irregular(node) + (folded ? ", in any case" : "");
  }

  private String characters(CodePointSet set) {
    Optional<String> written = classes.next(set);
    if (written.isPresent()) {
      String all = set.equals(CodePointSet.ALL) ? ", which is any character" : "";
      return "one of " + Wording.excerpt(written.get(), MAX_CLASS) + all;
    }
    String name = Notation.of(set);
    return switch (name) {
      case "any" -> "any character";
      case "nothing" -> "no character (never matches)";
      case "." -> "any character but a line terminator";
      default -> "one of " + name;
    };
  }

  private static String repeat(Node.Repeat repeat) {
    if (repeat.max() == 0) {
      return "repeat 0 times: skipped, and its groups stay unset";
    }
    boolean fixed = repeat.min() == repeat.max();
    boolean skipsEmpty = repeat.rejectsEmpty() && !fixed && repeat.body().facts().minLength() == 0;
    String count =
        fixed
            ? "exactly " + repeat.min()
            : repeat.min() + (repeat.max() == Node.UNBOUNDED ? " or more" : " to " + repeat.max());
    String preference =
        switch (repeat.greed()) {
          case GREEDY -> fixed ? "" : ", greedy: prefers more, gives back if needed";
          case LAZY -> fixed ? "" : ", lazy: prefers fewer, takes more if needed";
          case POSSESSIVE ->
              ", possessive: " + (fixed ? "" : "prefers more, ") + "never gives back";
        };
    return "repeat "
        + count
        + (fixed && repeat.min() == 1 ? " time" : " times")
        + preference
        + (skipsEmpty ? "; an optional iteration may not be empty" : "");
  }

  private static String anchor(Anchor anchor) {
    return switch (anchor) {
      case TEXT_START -> "at the start of the text";
      case TEXT_END -> "at the end of the text";
      case FINAL_LINE_END -> "at the end of the text, or before a line terminator that ends it";
      case FINAL_LINE_END_UNIX -> "at the end of the text, or before a \\n that ends it";
      case LINE_START, LINE_START_ECMASCRIPT -> "at the start of a line";
      case LINE_START_UNIX, LINE_START_PERL, LINE_START_RE2 ->
          "at the start of a line (only \\n ends one)";
      case LINE_END, LINE_END_ECMASCRIPT -> "at the end of a line";
      case LINE_END_UNIX -> "at the end of a line (only \\n ends one)";
      case WORD_BOUNDARY, LEGACY_WORD_BOUNDARY, ASCII_WORD_BOUNDARY, FOLDED_WORD_BOUNDARY ->
          "at a word boundary";
      case UNICODE_WORD_BOUNDARY, UCP_WORD_BOUNDARY -> "at a Unicode word boundary";
      case NOT_WORD_BOUNDARY,
          NOT_LEGACY_WORD_BOUNDARY,
          NOT_ASCII_WORD_BOUNDARY,
          NOT_FOLDED_WORD_BOUNDARY ->
          "not at a word boundary";
      case NOT_UNICODE_WORD_BOUNDARY, NOT_UCP_WORD_BOUNDARY -> "not at a Unicode word boundary";
      case REPEATS -> "before a character that repeats an earlier one";
      case PREVIOUS_END -> "where the last match ended";
    };
  }

  /** How many nodes from here on are one literal: all exact, or all in any case. */
  private int literalRun(List<Node> nodes, int from) {
    boolean exact = false;
    boolean folded = false;
    int at = from;
    for (; at < nodes.size() && nodes.get(at) instanceof Node.Chars chars; at++) {
      CodePointSet set = chars.set();
      exact |= set.size() == 1 && CaseFolding.unicode(set.first(0)).size() > 1;
      folded |= set.size() > 1;
      if (!isOneCharacter(set) || classes.contains(set) || (exact && folded)) {
        break;
      }
    }
    return at - from;
  }

  private static boolean isOneCharacter(CodePointSet set) {
    if (set.size() <= 1) {
      return !set.isEmpty();
    }
    CodePointSet first = CodePointSet.of(set.first(0));
    return set.equals(CaseFolding.ascii(first)) || set.equals(CaseFolding.unicode(set.first(0)));
  }

  private static String literal(List<Node> nodes) {
    StringBuilder text = new StringBuilder();
    boolean folded = false;
    for (int i = 0; i < nodes.size(); i++) {
      CodePointSet set = ((Node.Chars) nodes.get(i)).set();
      folded |= set.size() > 1;
      int lower = Character.toLowerCase(set.first(0));
      if (i < MAX_LITERAL) {
        text.appendCodePoint(set.contains(lower) ? lower : set.first(0));
      }
    }
    String more =
        nodes.size() > MAX_LITERAL
            ? " and " + (nodes.size() - MAX_LITERAL) + " more characters"
            : "";
    return Notation.quoted(text.toString()) + more + (folded ? ", in any case" : "");
  }
}
