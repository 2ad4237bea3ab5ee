package dev.lockstep.syntax.chars;

import dev.lockstep.syntax.source.CaseRule;
import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.Flags;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Ascii;
import dev.lockstep.unicode.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * A shortcut past {@link JavaClassParser} for flat classes of ASCII members, such as {@code [^"\\]}
 * and {@code [\w.-]}, which are nearly all classes. It reads one into two bitmaps, and patterns
 * that have the same class usually share its node.
 */
public final class AsciiClasses {
  private static final int SLOT_BITS = 8;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** Larger sets are left to the limits, which charge for keeping them. */
  private static final int MOST_RANGES = 16;

  private static final int OTHER_RULES = Flags.COMMENTS | Flags.CANON_EQ | Flags.UNICODE_CLASSES;

  // The last class that hashed to each slot. A race is harmless, as the nodes are immutable.
  private static final Node.@Nullable Chars[] RECENT = new Node.Chars[1 << SLOT_BITS];

  private AsciiClasses() {}

  /** Reads a well-formed class of that kind from after its bracket, and else reads nothing. */
  public static Node.@Nullable Chars read(PatternReader in, CompileLimits limits, int depth) {
    CaseRule rule = in.caseRule();
    if (in.isOn(OTHER_RULES) || (rule != CaseRule.EXACT && rule != CaseRule.ASCII)) {
      return null;
    }
    int[] text = in.text();
    int start = in.position();
    boolean negated = text[start] == '^';
    int at = negated ? start + 1 : start;
    long low = 0;
    long high = 0;
    // A first ] is a member.
    do {
      int first = text[at++];
      if (first == '\\') {
        int letter = text[at++];
        CodePointSet named = NamedClass.asciiSet(letter);
        if (named != null) {
          low |= named.asciiBits(0);
          high |= named.asciiBits(1);
          continue;
        }
        first = escaped(letter);
      } else if (first == '[' || (first == '&' && text[at] == '&')) {
        return null;
      }
      if (first < 0) {
        return null;
      }
      int last = first;
      if (text[at] == '-' && text[at + 1] != ']') {
        last = text[at + 1];
        at += 2;
        if (last < first || last == '[' || last == '\\') {
          return null;
        }
      }
      if (last >= 128) {
        return null;
      }
      low |= first < 64 ? (-1L << first) & (last < 64 ? -1L >>> (63 - last) : -1L) : 0;
      high |= last >= 64 ? (first < 64 ? -1L : -1L << (first - 64)) & (-1L >>> (127 - last)) : 0;
    } while (text[at] != ']');
    limits.checkNesting(depth + 1, start - 1);
    in.moveTo(at + 1);
    return node(low, rule == CaseRule.ASCII ? Ascii.bothCases(high) : high, negated, limits);
  }

  /** The character of an escape that needs no further reading, or a negative number. */
  private static int escaped(int c) {
    return switch (c) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'f' -> '\f';
      default -> Ascii.isLetter(c) || Ascii.isDigit(c) ? -1 : c;
    };
  }

  private static Node.Chars node(long low, long high, boolean negated, CompileLimits limits) {
    long flip = negated ? -1 : 0;
    long hash = ((low ^ flip) * GOLDEN_RATIO + high) * GOLDEN_RATIO;
    int slot = (int) (hash >>> (64 - SLOT_BITS));
    Node.Chars node = RECENT[slot];
    if (node == null || !isOf(node.set(), low ^ flip, high ^ flip, negated)) {
      CodePointSet members = CodePointSet.ofAscii(low, high);
      node = limits.keep(negated ? members.complement() : members);
      if (node.set().rangeCount() <= MOST_RANGES) {
        RECENT[slot] = node;
      }
    }
    // Found or built, a class costs the same, so that no refusal depends on other patterns.
    limits.spend(negated ? node.set().rangeCount() : 0);
    return node;
  }

  private static boolean isOf(CodePointSet set, long low, long high, boolean negated) {
    return set.asciiBits(0) == low && set.asciiBits(1) == high && set.isAscii() != negated;
  }
}
