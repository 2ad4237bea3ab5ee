package dev.lockstep.syntax;

import dev.lockstep.unicode.CaseFolding;
import dev.lockstep.unicode.CodePointSet;
import org.jspecify.annotations.Nullable;

/** The nodes of literal characters. Those of ASCII are shared by all patterns. */
final class Literals {
  // Filled as they are needed. A race is harmless, as the nodes are immutable and equal.
  private static final Node.@Nullable Chars[] ASCII =
      new Node.Chars[128 * CaseRule.values().length];

  private Literals() {}

  @SuppressWarnings("EnumOrdinal") // A row of the table, which never leaves this class.
  static Node.Chars of(int c, CaseRule rule) {
    if (c >= 128) {
      return new Node.Chars(
          switch (rule) {
            case EXACT, ASCII -> CodePointSet.of(c);
            case JAVA_UNICODE -> CaseFolding.unicode(c);
            case SIMPLE -> CaseFolding.simple(CodePointSet.of(c));
          });
    }
    int slot = 128 * rule.ordinal() + c;
    Node.Chars node = ASCII[slot];
    if (node == null) {
      node = new Node.Chars(SetBuilder.ofAscii(c, rule));
      ASCII[slot] = node;
    }
    return node;
  }

  /** As {@link #of}, next to another unquantified literal, where the JDK folds a little more. */
  static Node.Chars inRun(int c, CaseRule rule) {
    return c >= 128 && rule == CaseRule.JAVA_UNICODE
        ? new Node.Chars(CaseFolding.unicodeInString(c))
        : of(c, rule);
  }
}
