package dev.lockstep;

import java.util.ArrayList;
import java.util.List;

/** A parsed replacement: literal 0, group 0, literal 1, and so on, ending with a literal. */
final class ParsedReplacement {
  private static final int[] NO_GROUPS = {};
  private static final int MAX_KEPT_LENGTH = 32;

  /** The most that one which is worth keeping holds. */
  static final int MAX_KEPT_BYTES = 2 << 10;

  private final String source;
  private final String[] literals;
  // A negative one is the complement of an index of the lists of groups that share a name.
  private final int[] groups;
  private final List<List<Integer>> shared;

  private ParsedReplacement(
      String source, String[] literals, int[] groups, List<List<Integer>> shared) {
    this.source = source;
    this.literals = literals;
    this.groups = groups;
    this.shared = shared;
  }

  /** Whether a replacement stands for itself. */
  private static boolean isLiteral(String replacement) {
    return replacement.indexOf('$') < 0 && replacement.indexOf('\\') < 0;
  }

  static String quote(String text) {
    return text.replace("\\", "\\\\").replace("$", "\\$");
  }

  /** Parses a replacement and checks its references against a pattern's groups. */
  static ParsedReplacement parse(String replacement, Pattern pattern) {
    return isLiteral(replacement)
        ? new ParsedReplacement(replacement, new String[] {replacement}, NO_GROUPS, List.of())
        : new Reader(replacement, pattern).read();
  }

  String source() {
    return source;
  }

  /** Whether it is short and has references, and so is a constant and not a caller's data. */
  boolean isWorthKeeping() {
    return source.length() <= MAX_KEPT_LENGTH && groups.length > 0;
  }

  int referenceCount() {
    return groups.length;
  }

  /** The text before the reference with this index, or after the last. */
  String literal(int index) {
    return literals[index];
  }

  /** Writes the replacement for the cursor's match. */
  void expand(Cursor cursor, Output output) {
    // References to empty groups write nothing, so the output limit alone would not bound them.
    cursor.spend(groups.length);
    for (int i = 0; i < groups.length; i++) {
      output.appendLiteral(this, i);
      int group = groups[i] >= 0 ? groups[i] : firstSet(shared.get(~groups[i]), cursor);
      int start = cursor.start(group);
      if (start >= 0) {
        output.appendInput(start, cursor.end(group));
      }
    }
    output.appendLiteral(this, groups.length);
  }

  private static int firstSet(List<Integer> candidates, Cursor cursor) {
    cursor.spend(candidates.size());
    return Groups.firstSet(candidates, cursor::start);
  }

  private static final class Reader {
    private final String source;
    private final Pattern pattern;
    private final List<List<Integer>> shared = new ArrayList<>(0);
    private int at;

    Reader(String source, Pattern pattern) {
      this.source = source;
      this.pattern = pattern;
    }

    ParsedReplacement read() {
      int references = 0;
      for (int i = literalEnd(0); i < source.length(); i = literalEnd(i + 1)) {
        references++;
      }
      String[] literals = new String[references + 1];
      int[] groups = new int[references];
      for (int i = 0; i < references; i++) {
        literals[i] = literal();
        at++;
        groups[i] = reference();
      }
      literals[references] = literal();
      return new ParsedReplacement(source, literals, groups, shared);
    }

    /** The next dollar sign that is not escaped, or the end. */
    private int literalEnd(int from) {
      int end = from;
      while (end < source.length() && source.charAt(end) != '$') {
        end += source.charAt(end) == '\\' ? 2 : 1;
      }
      return Math.min(end, source.length());
    }

    private String literal() {
      int start = at;
      at = literalEnd(start);
      String literal = source.substring(start, at);
      return literal.indexOf('\\') < 0 ? literal : unescaped(literal);
    }

    private static String unescaped(String literal) {
      StringBuilder plain = new StringBuilder(literal.length());
      for (int i = 0; i < literal.length(); i++) {
        if (literal.charAt(i) == '\\' && ++i == literal.length()) {
          throw new IllegalArgumentException(
              "The replacement ends in a backslash; write \\\\ for a literal one");
        }
        plain.append(literal.charAt(i));
      }
      return plain.toString();
    }

    private int reference() {
      if (source.startsWith("{", at)) {
        return namedReference();
      }
      int group = digit();
      if (group < 0) {
        throw new IllegalArgumentException(
            "Illegal group reference at index "
                + (at - 1)
                + " of the replacement; write $1 or ${name} for a group, or \\$ for a dollar sign");
      }
      Groups.checkNumber(group, pattern.groupCount());
      // A further digit belongs to the number only while that still names a group.
      for (at++; digit() >= 0 && 10L * group + digit() <= pattern.groupCount(); at++) {
        group = 10 * group + digit();
      }
      return group;
    }

    private int digit() {
      int digit = at < source.length() ? source.charAt(at) - '0' : -1;
      return digit <= 9 ? digit : -1;
    }

    private int namedReference() {
      int close = source.indexOf('}', at);
      if (close < 0) {
        throw new IllegalArgumentException(
            "The ${ at index " + (at - 1) + " of the replacement has no closing }");
      }
      String name = source.substring(at + 1, close);
      Integer group = pattern.groupNumbers().get(name);
      if (group == null) {
        throw new IllegalArgumentException("No group with name {" + Excerpt.abridged(name) + "}");
      }
      at = close + 1;
      List<Integer> several = pattern.sharedNames().get(name);
      if (several == null) {
        return group;
      }
      shared.add(several);
      return ~(shared.size() - 1);
    }
  }
}
