package dev.lockstep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A parsed replacement: literal 0, group 0, literal 1, and so on, ending with a literal. */
final class Template {
  private static final int[] NO_GROUPS = {};

  private final String source;
  private final String[] literals;
  private final int[] groups;

  private Template(String source, String[] literals, int[] groups) {
    this.source = source;
    this.literals = literals;
    this.groups = groups;
  }

  /** Whether a replacement stands for itself. */
  static boolean isLiteral(String replacement) {
    return replacement.indexOf('$') < 0 && replacement.indexOf('\\') < 0;
  }

  static String quote(String text) {
    return text.replace("\\", "\\\\").replace("$", "\\$");
  }

  /** Parses a replacement and checks its references against a pattern's groups. */
  static Template parse(String replacement, Pattern pattern) {
    return isLiteral(replacement)
        ? new Template(replacement, new String[] {replacement}, NO_GROUPS)
        : new Reader(replacement, pattern).read();
  }

  String source() {
    return source;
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
      int start = cursor.start(groups[i]);
      if (start >= 0) {
        output.appendInput(start, cursor.end(groups[i]));
      }
    }
    output.appendLiteral(this, groups.length);
  }

  private static final class Reader {
    private final String source;
    private final Pattern pattern;
    private int at;

    Reader(String source, Pattern pattern) {
      this.source = source;
      this.pattern = pattern;
    }

    Template read() {
      List<String> literals = new ArrayList<>();
      int[] groups = new int[4];
      StringBuilder literal = new StringBuilder();
      while (at < source.length()) {
        char c = source.charAt(at++);
        if (c == '$') {
          if (literals.size() == groups.length) {
            groups = Arrays.copyOf(groups, 2 * groups.length);
          }
          groups[literals.size()] = reference();
          literals.add(literal.toString());
          literal.setLength(0);
        } else {
          literal.append(c == '\\' ? escaped() : c);
        }
      }
      groups = Arrays.copyOf(groups, literals.size());
      literals.add(literal.toString());
      return new Template(source, literals.toArray(new String[0]), groups);
    }

    private char escaped() {
      if (at == source.length()) {
        throw new IllegalArgumentException(
            "The replacement ends in a backslash; write \\\\ for a literal one");
      }
      return source.charAt(at++);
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
        throw new IllegalArgumentException("No group with name {" + name + "}");
      }
      at = close + 1;
      return group;
    }
  }
}
