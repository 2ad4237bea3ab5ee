package dev.lockstep.syntax;

import dev.lockstep.syntax.tree.Groups;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Excerpt;
import java.util.ArrayList;
import java.util.List;

/** A parsed replacement: literal 0, group 0, literal 1, and so on, ending with a literal. */
public final class Template {
  private static final int[] NO_GROUPS = {};
  private static final int MAX_KEPT_LENGTH = 32;

  /** The most that one which is worth keeping holds. */
  public static final int MAX_KEPT_BYTES = 2 << 10;

  private final String source;
  private final String[] literals;
  // A negative one is the complement of an index of the lists of groups that share a name.
  private final int[] groups;
  private final List<List<Integer>> shared;

  private Template(String source, String[] literals, int[] groups, List<List<Integer>> shared) {
    this.source = source;
    this.literals = literals;
    this.groups = groups;
    this.shared = shared;
  }

  /** Whether a replacement stands for itself. */
  private static boolean isLiteral(String replacement) {
    return replacement.indexOf('$') < 0 && replacement.indexOf('\\') < 0;
  }

  public static String quote(String text) {
    return text.replace("\\", "\\\\").replace("$", "\\$");
  }

  /** Parses a replacement and checks its references against a pattern's groups. */
  public static Template parse(String replacement, Tree tree) {
    return isLiteral(replacement)
        ? new Template(replacement, new String[] {replacement}, NO_GROUPS, List.of())
        : new Reader(replacement, tree).read();
  }

  public String source() {
    return source;
  }

  /** Whether it is short and has references, and so is a constant and not a caller's data. */
  public boolean isWorthKeeping() {
    return source.length() <= MAX_KEPT_LENGTH && groups.length > 0;
  }

  public int referenceCount() {
    return groups.length;
  }

  /** The text before the reference with this index, or after the last. */
  public String literal(int index) {
    return literals[index];
  }

  /** The group of the reference with this index; negative if it is to a name that several have. */
  public int group(int index) {
    return groups[index];
  }

  /** The groups that have that name. */
  public List<Integer> sharedGroups(int index) {
    return shared.get(~groups[index]);
  }

  private static final class Reader {
    private final String source;
    private final Tree tree;
    private final List<List<Integer>> shared = new ArrayList<>(0);
    private int at;

    Reader(String source, Tree tree) {
      this.source = source;
      this.tree = tree;
    }

    Template read() {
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
      return new Template(source, literals, groups, shared);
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
      Groups.checkNumber(group, tree.groupCount());
      // A further digit belongs to the number only while that still names a group.
      for (at++; digit() >= 0 && 10L * group + digit() <= tree.groupCount(); at++) {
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
      Integer group = tree.groupNumbers().get(name);
      if (group == null) {
        throw new IllegalArgumentException("No group with name {" + Excerpt.abridged(name) + "}");
      }
      at = close + 1;
      List<Integer> several = tree.sharedNames().get(name);
      if (several == null) {
        return group;
      }
      shared.add(several);
      return ~(shared.size() - 1);
    }
  }
}
