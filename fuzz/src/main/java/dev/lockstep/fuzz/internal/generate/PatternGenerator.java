package dev.lockstep.fuzz.internal.generate;

import static java.util.regex.Pattern.CANON_EQ;
import static java.util.regex.Pattern.CASE_INSENSITIVE;
import static java.util.regex.Pattern.COMMENTS;
import static java.util.regex.Pattern.DOTALL;
import static java.util.regex.Pattern.LITERAL;
import static java.util.regex.Pattern.MULTILINE;
import static java.util.regex.Pattern.UNICODE_CASE;
import static java.util.regex.Pattern.UNICODE_CHARACTER_CLASS;
import static java.util.regex.Pattern.UNIX_LINES;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes one random pattern. */
public final class PatternGenerator {
  private static final Map<Syntax, Vocabulary> DENSE =
      Arrays.stream(Syntax.values())
          .collect(Collectors.toMap(Function.identity(), Vocabulary::dense));
  private static final List<String> WORDS =
      Vocabulary.words("ab abc abcd bca cab aab abab ask Kiss task sky zebra 2024 a_b жук 中文");

  /** What a group of few strings is made of. */
  private static final List<String> SMALL_PARTS =
      Vocabulary.words("a b [ab] [ab] [a-c] a? b?? a|b ab|a a|bc| [ab]{1,2} (?:a|b)? \\w [kß] \\b");

  private final Dice dice;
  private final Syntax syntax;
  private final Vocabulary vocabulary;
  private final boolean dense;
  private final boolean irregular;
  private final StringBuilder out = new StringBuilder();
  // The numbers of the groups that have a name.
  private final List<Integer> names = new ArrayList<>();
  private int atomsLeft;
  private int groups;
  // Other engines refuse a lookbehind of unbounded length, so most are kept bounded.
  private boolean bounded;
  private boolean refers;
  private boolean endsInLookaround;

  private PatternGenerator(Dice dice, Syntax syntax, boolean dense, boolean irregular) {
    this.dice = dice;
    this.syntax = syntax;
    this.vocabulary = dense ? Objects.requireNonNull(DENSE.get(syntax)) : Vocabulary.of(syntax);
    this.dense = dense;
    this.irregular = irregular && !vocabulary.irregular().isEmpty();
    this.atomsLeft = dice.between(2, dice.oneIn(8) ? 24 : 10);
  }

  /** A pattern over few characters, rich in nesting. The text is empty. */
  public static Case dense(Dice dice, Syntax syntax, boolean irregular) {
    return new Case(syntax, new PatternGenerator(dice, syntax, true, irregular).pattern(), 0, "");
  }

  /** A pattern over the whole syntax, with flags. The text is empty. */
  public static Case wide(Dice dice, Syntax syntax, boolean irregular) {
    PatternGenerator generator = new PatternGenerator(dice, syntax, false, irregular);
    return new Case(syntax, generator.pattern(), generator.flags(), "");
  }

  /** A dense pattern with backreferences, mostly to groups of few strings. The text is empty. */
  public static Case referring(Dice dice, Syntax syntax) {
    PatternGenerator generator = new PatternGenerator(dice, syntax, true, false);
    generator.refers = true;
    String regex = generator.pattern();
    if (generator.groups == 0) {
      generator.smallGroup();
      regex = generator.out.substring(regex.length()) + regex;
    }
    regex += regex.contains("\\1") ? "" : "\\" + dice.between(1, generator.groups);
    int flags = generator.flag(CASE_INSENSITIVE, 6);
    return new Case(
        syntax, regex, flags | (syntax == Syntax.JAVA ? generator.flag(UNICODE_CASE, 2) : 0), "");
  }

  /** A pattern of any kind, perhaps irregular, perhaps malformed. The text is empty. */
  public static Case any(Dice dice, Syntax syntax) {
    if (syntax != Syntax.RE2 && dice.oneIn(10)) {
      return referring(dice, syntax);
    }
    boolean irregular = dice.oneIn(syntax == Syntax.JAVA ? 8 : 3);
    if (dice.oneIn(3)) {
      return dense(dice, syntax, irregular);
    }
    Case wide = wide(dice, syntax, irregular);
    return dice.oneIn(4) ? Variants.withRegex(wide, damage(dice, wide.regex())) : wide;
  }

  private static String damage(Dice dice, String regex) {
    StringBuilder damaged = new StringBuilder(regex);
    for (int edits = dice.between(1, 3); edits > 0; edits--) {
      int at = dice.between(0, damaged.length());
      damaged.replace(at, at + dice.below(2), dice.oneIn(4) ? "" : dice.pick(Vocabulary.DEBRIS));
    }
    return damaged.toString();
  }

  private int flags() {
    int flags = flag(CASE_INSENSITIVE, 5) | flag(MULTILINE, 5) | flag(DOTALL, 8);
    if (syntax != Syntax.RE2 && !Vocabulary.isEcmaScript(syntax)) {
      flags |= flag(COMMENTS, 12);
    }
    if (syntax == Syntax.JAVA) {
      flags |= flag(UNICODE_CASE, 5) | flag(UNICODE_CHARACTER_CLASS, 8) | flag(UNIX_LINES, 10);
      flags |= flag(LITERAL, 50) | flag(CANON_EQ, 50);
    }
    return flags;
  }

  private int flag(int bit, int odds) {
    return dice.oneIn(odds) ? bit : 0;
  }

  private String pattern() {
    alternatives(0);
    return out.toString();
  }

  private void alternatives(int depth) {
    sequence(depth);
    while (dice.oneIn(depth == 0 ? 5 : 3)) {
      out.append('|');
      sequence(depth);
    }
  }

  private void sequence(int depth) {
    int length = dice.oneIn(12) ? 0 : dice.between(1, depth == 0 ? 4 : 2);
    for (int i = 0; i < length && (i == 0 || atomsLeft > 0); i++) {
      atomsLeft--;
      term(depth);
    }
  }

  private void term(int depth) {
    int roll = dice.below(100);
    if (refers && dice.oneIn(3)) {
      if (groups == 0 || dice.oneIn(3)) {
        smallGroup();
      } else {
        out.append('\\').append(dice.between(1, dice.oneIn(12) ? groups + 1 : groups));
      }
    } else if (roll < (dense ? 45 : 25) && atomsLeft > 0) {
      group(depth);
      if (endsInLookaround && Vocabulary.isEcmaScript(syntax) && !dice.oneIn(8)) {
        return;
      }
    } else if (irregular && atomsLeft >= 0 && dice.oneIn(3)) {
      if (!irregularAtom(depth)) {
        return;
      }
    } else if (roll >= 90) {
      out.append(dice.pick(vocabulary.assertions()));
      if (!dice.oneIn(Vocabulary.isEcmaScript(syntax) ? 40 : 8)) {
        return;
      }
    } else if (roll >= 86 && !dense && !Vocabulary.isEcmaScript(syntax)) {
      out.append("(?").append(inlineFlags()).append(')');
      return;
    } else if (dense) {
      out.append(dice.pick(dice.oneIn(3) ? vocabulary.atoms() : vocabulary.literals()));
    } else {
      wideAtom();
    }
    if (dice.below(5) < 2) {
      quantifier();
      if (syntax == Syntax.ONIGURUMA && dice.oneIn(10)) {
        quantifier();
      }
    }
  }

  private void smallGroup() {
    groups++;
    out.append('(').append(dice.pick(SMALL_PARTS));
    out.append(dice.oneIn(4) ? dice.pick(SMALL_PARTS) : "").append(')');
  }

  /** Returns whether what it wrote takes a quantifier. */
  private boolean irregularAtom(int depth) {
    String piece = dice.pick(vocabulary.irregular());
    while (piece.contains("n#") && names.isEmpty()) {
      piece = dice.pick(vocabulary.irregular());
    }
    if (piece.contains("#") && groups == 0) {
      group("(", depth);
    }
    if (piece.contains("n#")) {
      piece = piece.replace("#", Integer.toString(dice.pick(names)));
    }
    // Now and then the group is one that has not been opened yet.
    int last = dice.oneIn(8) ? groups + 1 : Math.max(groups, 1);
    piece = piece.replace("#", Integer.toString(dice.between(1, last)));
    if (piece.startsWith("(?(")) {
      conditional(piece, depth);
    } else {
      out.append(piece);
    }
    return !piece.startsWith("(*");
  }

  /** The opener holds the whole test, or the opener of a lookaround. */
  private void conditional(String opener, int depth) {
    if (opener.endsWith(")")) {
      out.append(opener);
    } else {
      out.append("(?");
      group(opener.substring(2), depth);
    }
    sequence(depth + 1);
    if (!dice.oneIn(4)) {
      out.append('|');
      sequence(depth + 1);
    }
    out.append(')');
  }

  private void wideAtom() {
    switch (dice.below(12)) {
      case 0, 1 -> out.append((char) ('a' + dice.below(3)));
      case 2, 3, 4 -> out.append(dice.pick(vocabulary.literals()));
      case 5 -> out.append(dice.pick(WORDS));
      case 6 -> out.append('.');
      case 7, 8 -> characterClass(0);
      default -> out.append(dice.pick(vocabulary.atoms()));
    }
  }

  private void characterClass(int depth) {
    out.append(dice.oneIn(4) ? "[^" : "[");
    for (int left = dice.between(1, 3); left > 0; left--) {
      boolean nests = (syntax == Syntax.JAVA || syntax == Syntax.ONIGURUMA) && depth < 2;
      if (nests && dice.oneIn(8)) {
        characterClass(depth + 1);
      } else {
        out.append(dice.pick(dice.oneIn(3) ? vocabulary.literals() : vocabulary.members()));
      }
      if (nests && left > 1 && dice.oneIn(5)) {
        out.append("&&");
      }
    }
    out.append(']');
  }

  private void group(int depth) {
    boolean flagged = !dense && dice.oneIn(8);
    group(flagged ? "(?" + inlineFlags() + ":" : dice.pick(vocabulary.openers()), depth);
  }

  private void group(String opener, int depth) {
    if (opener.equals("(") || opener.contains("#")) {
      groups++;
      boolean isNamed = opener.contains("n#");
      // ECMAScript lets groups in different alternatives share a name, and Oniguruma any groups.
      boolean mayShare = Vocabulary.isEcmaScript(syntax) || syntax == Syntax.ONIGURUMA;
      boolean shares = isNamed && mayShare && !names.isEmpty() && dice.oneIn(2);
      opener = opener.replace("#", Integer.toString(shares ? dice.pick(names) : groups));
      if (isNamed && !shares) {
        names.add(groups);
      }
    }
    boolean wasBounded = bounded;
    bounded |= (opener.equals("(?<=") || opener.equals("(?<!")) && !dice.oneIn(3);
    out.append(opener);
    alternatives(depth + 1);
    out.append(')');
    bounded = wasBounded;
    endsInLookaround = opener.endsWith("=") || opener.endsWith("!");
  }

  private String inlineFlags() {
    String letters = dice.pick(vocabulary.flagLetters());
    return switch (dice.below(6)) {
      case 0 -> "-" + letters;
      case 1 -> letters + "-" + dice.pick(vocabulary.flagLetters());
      default -> letters;
    };
  }

  private void quantifier() {
    int min = dice.below(dice.oneIn(30) ? 12 : 3);
    int max = min + dice.below(dice.oneIn(30) ? 20 : 3);
    switch (dice.below(bounded ? 5 : 12)) {
      case 0, 1 -> out.append('?');
      case 2 -> out.append('{').append(min).append('}');
      case 3, 4 -> {
        out.append('{').append(min == 0 && dice.oneIn(12) ? "" : min);
        out.append(!dense && dice.oneIn(40) ? ", " : ",").append(max).append('}');
      }
      case 5 -> out.append('{').append(min).append(",}");
      case 6, 7, 8 -> out.append('*');
      default -> out.append('+');
    }
    int suffix = dice.below(5);
    if (suffix == 0) {
      out.append('?');
    } else if (suffix == 1 && syntax != Syntax.RE2 && !Vocabulary.isEcmaScript(syntax)) {
      out.append('+');
    }
  }
}
