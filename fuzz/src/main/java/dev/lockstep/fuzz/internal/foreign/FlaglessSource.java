package dev.lockstep.fuzz.internal.foreign;

import static java.util.stream.Collectors.joining;

import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;

/** Writes the tree of an ECMAScript pattern back as source, with what its flags did spelled out. */
record FlaglessSource(boolean unicode) {
  private static final String IN_LINE = "[^\\n\\r\\u2028\\u2029]";
  private static final String FOLDED_BOUNDARY =
      "(?<=W)(?!W)|(?<!W)(?=W)".replace("W", "[\\w\\u017F\\u212A]");

  String of(Node node) {
    if (node instanceof Node.Chars chars) {
      return of(chars.set());
    } else if (node instanceof Node.Assertion assertion) {
      return of(assertion.anchor());
    } else if (node instanceof Node.Backreference reference) {
      String opener = reference.folding().ignoresCase() ? "(?i:" : "(?:";
      return reference.groups().stream()
          .map(group -> "\\" + group)
          .collect(joining("", opener, ")"));
    }
    String separator = node instanceof Node.Alternation ? "|" : "";
    String body = node.children().stream().map(this::of).collect(joining(separator));
    if (node instanceof Node.Look look) {
      return "(?" + (look.behind() ? "<" : "") + (look.negated() ? "!" : "=") + body + ")";
    } else if (node instanceof Node.Repeat repeat) {
      String max = repeat.max() == Node.UNBOUNDED ? "" : Integer.toString(repeat.max());
      String suffix = repeat.greed() == Node.Greed.LAZY ? "?" : "";
      return "(?:" + body + "){" + repeat.min() + "," + max + "}" + suffix;
    }
    return (node instanceof Node.Group ? "(" : "(?:") + body + ")";
  }

  private String of(CodePointSet set) {
    CodePointSet readable = unicode ? set : set.intersect(CodePointSet.range(0, 0xFFFF));
    String format = unicode ? "\\u{%X}-\\u{%X}" : "\\u%04X-\\u%04X";
    StringBuilder members = new StringBuilder("[");
    for (int range = 0; range < readable.rangeCount(); range++) {
      members.append(format.formatted(readable.first(range), readable.last(range)));
    }
    return members.append(']').toString();
  }

  private static String of(Anchor anchor) {
    return switch (anchor) {
      case TEXT_START -> "^";
      case TEXT_END -> "$";
      case LINE_START_ECMASCRIPT -> "(?<!" + IN_LINE + ")";
      case LINE_END_ECMASCRIPT -> "(?!" + IN_LINE + ")";
      case ASCII_WORD_BOUNDARY -> "\\b";
      case NOT_ASCII_WORD_BOUNDARY -> "\\B";
      case FOLDED_WORD_BOUNDARY -> "(?:" + FOLDED_BOUNDARY + ")";
      case NOT_FOLDED_WORD_BOUNDARY -> "(?!" + FOLDED_BOUNDARY + ")";
      default -> throw new IllegalArgumentException("ECMAScript has no " + anchor);
    };
  }
}
