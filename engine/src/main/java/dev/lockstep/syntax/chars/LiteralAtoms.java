package dev.lockstep.syntax.chars;

import dev.lockstep.syntax.source.CaseRule;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CaseFolding;
import dev.lockstep.unicode.CodePointSet;
import org.jspecify.annotations.Nullable;

/** The nodes of literal characters. Those of ASCII are shared by all patterns. */
@SuppressWarnings("EnumOrdinal") // A row of the table, which never leaves this class.
public final class LiteralAtoms {
  // Filled as they are needed. A race is harmless, as the nodes are immutable and equal.
  private static final Node.@Nullable Chars[] ASCII =
      new Node.Chars[128 * CaseRule.values().length];

  private LiteralAtoms() {}

  public static Node.Chars of(int c, CaseRule rule) {
    if (c >= 128) {
      return new Node.Chars(beyondAscii(c, rule));
    }
    int slot = 128 * rule.ordinal() + c;
    Node.Chars node = ASCII[slot];
    if (node == null) {
      node =
          new Node.Chars(rule == CaseRule.EXACT ? CodePointSet.of(c) : SetBuilder.ofAscii(c, rule));
      ASCII[slot] = node;
    }
    return node;
  }

  /** Reads this many ASCII characters, and puts their nodes in an array. */
  public static void fill(Object[] nodes, int from, PatternReader in, int count) {
    CaseRule rule = in.caseRule();
    int row = 128 * rule.ordinal();
    int[] text = in.text();
    int start = in.position();
    for (int i = 0; i < count; i++) {
      int c = text[start + i];
      Node.Chars known = ASCII[row + c];
      nodes[from + i] = known != null ? known : of(c, rule);
    }
    in.moveTo(start + count);
  }

  /** As {@link #of}, next to another unquantified literal, where the JDK folds a little more. */
  public static Node.Chars inRun(int c, CaseRule rule) {
    return c >= 128 && rule == CaseRule.JAVA_UNICODE
        ? new Node.Chars(CaseFolding.unicodeInString(c))
        : of(c, rule);
  }

  private static CodePointSet beyondAscii(int c, CaseRule rule) {
    if (rule == CaseRule.JAVA_UNICODE) {
      return CaseFolding.unicode(c);
    } else if (rule == CaseRule.UPPER_CASE) {
      return CaseFolding.byUpperCase(CodePointSet.of(c));
    }
    return rule == CaseRule.SIMPLE ? CaseFolding.simple(CodePointSet.of(c)) : CodePointSet.of(c);
  }
}
