package dev.lockstep.syntax;

import static dev.lockstep.syntax.tree.Node.UNBOUNDED;

import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.Flags;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.source.Refusal.Reason;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Node.Greed;
import dev.lockstep.text.Ascii;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The counts of a quantifier: how they are read, and how they are applied to an atom. */
final class Quantifier {
  private static final int MOST_DIGITS = 5;
  private static final int LAZY_POSSESSIVE_SUFFIX = 0x1F4A9;

  private static final Quantifier STAR = new Quantifier(0, UNBOUNDED, 0);
  private static final Quantifier PLUS = new Quantifier(1, UNBOUNDED, 0);
  private static final Quantifier OPTIONAL = new Quantifier(0, 1, 0);

  private final int min;
  private final int max;

  /** The number of digits in the longer count. */
  private final int digits;

  private Quantifier(int min, int max, int digits) {
    this.min = min;
    this.max = max;
    this.digits = digits;
  }

  boolean isExact() {
    return min == max;
  }

  boolean isOptional() {
    return min == 0;
  }

  boolean isLoop() {
    return max > 1;
  }

  /** How many times the atom is compiled. */
  int copies() {
    return Math.max(1, max == UNBOUNDED ? min : max);
  }

  /** Whether a quantifier is the next token. */
  static boolean follows(PatternReader in) {
    in.peekToken();
    return isNext(in);
  }

  /** Whether a quantifier starts at the very next character. */
  static boolean isNext(PatternReader in) {
    int c = in.peek();
    if (c != '{') {
      return c == '*' || c == '+' || c == '?';
    }
    int start = in.position();
    boolean counted = braces(in) != null;
    in.moveTo(start);
    return counted;
  }

  /**
   * Whether the quantifier that {@link #isNext} has found does more than make its atom optional.
   */
  static boolean isLoopNext(PatternReader in) {
    int start = in.position();
    Quantifier counts = in.peek() == '{' ? braces(in) : null;
    in.moveTo(start);
    return counts == null ? in.peek() != '?' : counts.min != 0 || counts.max != 1;
  }

  /** Reads the counts of a quantifier if one starts at the very next character. */
  static @Nullable Quantifier read(PatternReader in) {
    int c = in.peek();
    if (c == '*' || c == '+' || c == '?') {
      in.take();
      return c == '*' ? STAR : c == '+' ? PLUS : OPTIONAL;
    }
    return c == '{' ? readCounted(in) : null;
  }

  private static @Nullable Quantifier readCounted(PatternReader in) {
    int start = in.position();
    Quantifier counted = braces(in);
    if (counted == null) {
      in.moveTo(start);
      return null;
    }
    counted.check(in, start);
    if (in.wantsWarnings()) {
      QuantifierWarnings.ofBraces(in, start);
    }
    return counted;
  }

  /** In a pattern of UTF-16 units it is a pair, and the reader then moves to its second half. */
  private static boolean reachesLazyPossessiveSuffix(PatternReader in) {
    return in.peek() == LAZY_POSSESSIVE_SUFFIX
        || (in.peek(1) == Character.lowSurrogate(LAZY_POSSESSIVE_SUFFIX)
            && in.accept(Character.highSurrogate(LAZY_POSSESSIVE_SUFFIX)));
  }

  /** Reads the suffix of a quantifier that began at {@code start}, and repeats the atom. */
  Node apply(PatternReader in, CompileLimits limits, Node atom, Facts facts, int start) {
    if (in.wantsWarnings()) {
      QuantifierWarnings.ofAtom(in, atom, min, max, start);
    }
    int suffix = in.has(Feature.LOOSE_QUOTES) ? in.peekToken() : in.peekSpaced();
    boolean lazyPossessive = in.options().lazyPossessiveSuffix() && reachesLazyPossessiveSuffix(in);
    if (in.has(Feature.STACKED_QUANTIFIERS) && startsAnother(in, suffix, start)) {
      suffix = PatternReader.END;
    } else if (suffix == '?' || suffix == '+' || lazyPossessive) {
      in.take();
    }
    Greed greed;
    if (suffix == '+') {
      String advice = in.has(Feature.ATOMIC_GROUPS) ? "write (?>...)" : "remove the +";
      in.require(Feature.POSSESSIVE_SUFFIX, start, "possessive quantifier", advice);
      greed = Greed.POSSESSIVE;
    } else {
      boolean lazy = lazyPossessive || (suffix == '?') != in.isOn(Flags.UNGREEDY);
      greed = lazy ? Greed.LAZY : Greed.GREEDY;
    }
    if (follows(in) && !in.has(Feature.STACKED_QUANTIFIERS)) {
      throw stacked(in, suffix);
    }
    Node repeat = repeat(in, limits, atom, facts, greed, start);
    return lazyPossessive ? new Node.Atomic(repeat) : repeat;
  }

  /** Where quantifiers stack, braces are never possessive, and are lazy only with a comma. */
  private static boolean startsAnother(PatternReader in, int suffix, int start) {
    if (in.charAt(start) != '{') {
      return false;
    }
    int afterMin = start + 1;
    while (Ascii.isDigit(in.charAt(afterMin))) {
      afterMin++;
    }
    return suffix == '+' || (suffix == '?' && in.charAt(afterMin) == '}');
  }

  /** Applies {@link Feature#HALF_PAIRS} to a quantified atom that is not a group. */
  static Node takingHalfPair(Node quantified) {
    if (quantified instanceof Node.Repeat repeat
        && repeat.greed() == Greed.GREEDY
        && repeat.max() == UNBOUNDED
        && repeat.body() instanceof Node.Chars chars
        && !chars.set().isAscii()) {
      Node body = new Node.Chars(chars.set(), true);
      return new Node.Repeat(body, repeat.min(), UNBOUNDED, Greed.GREEDY, false, repeat.facts());
    }
    return quantified;
  }

  /** Refuses a metacharacter of a quantifier that follows no atom, unless it is a literal brace. */
  static void checkLiteral(PatternReader in) {
    int start = in.position();
    if (isNext(in)) {
      throw in.malformed(
          start,
          "This quantifier has nothing to repeat; write \\"
              + (char) in.peek()
              + " to match the character");
    } else if (!in.has(Feature.LITERAL_BRACES) || followsPerlEscape(in)) {
      throw in.malformed(
          start,
          "This brace opens no quantifier; write {n}, {n,}"
              + (in.has(Feature.OMITTED_MINIMUM) ? ", {n,m} or {,m}" : " or {n,m}")
              + " without spaces, or \\{ to match a brace");
    } else if (in.wantsWarnings()) {
      QuantifierWarnings.ofLiteralBrace(in);
    }
  }

  /** Perl reserves the braces after an escaped letter. */
  private static boolean followsPerlEscape(PatternReader in) {
    int at = in.position();
    return in.dialect() == Dialect.PERL
        && at >= 2
        && Ascii.isLetter(in.charAt(at - 1))
        && in.charAt(at - 2) == '\\'
        && (at == 2 || in.charAt(at - 3) != '\\');
  }

  private Node repeat(
      PatternReader in, CompileLimits limits, Node atom, Facts facts, Greed greed, int start) {
    if (facts.minLength() > 0
        || facts.size() == 0
        || max == UNBOUNDED
        || max <= Math.max(min, 1)
        || !in.has(Feature.UNCHECKED_COUNTS)) {
      boolean rejectsEmpty = in.has(Feature.NO_EMPTY_ITERATIONS);
      Facts whole = Facts.ofRepeat(facts, min, max, greed, rejectsEmpty);
      return new Node.Repeat(atom, min, max, greed, rejectsEmpty, whole);
    }
    // A Repeat stops after an empty iteration, so x{1,3} is spelled x(?:x(?:x)?)? to go on.
    limits.checkSize((long) max * facts.cost(), start);
    limits.spendOnNodes(max - min);
    Greed preference = greed == Greed.LAZY ? Greed.LAZY : Greed.GREEDY;
    Node rest = new Node.Repeat(atom, 0, 1, preference);
    for (int copy = min + 1; copy < max; copy++) {
      rest = new Node.Repeat(new Node.Concat(List.of(atom, rest)), 0, 1, preference);
    }
    if (min > 0) {
      Node required = min == 1 ? atom : new Node.Repeat(atom, min, min, preference);
      rest = new Node.Concat(List.of(required, rest));
    }
    return greed == Greed.POSSESSIVE ? new Node.Atomic(rest) : rest;
  }

  /** Reads braces with counts, or returns null and leaves the position anywhere. */
  private static @Nullable Quantifier braces(PatternReader in) {
    in.take();
    in.skipBlanksInBraces();
    boolean hasMin = Ascii.isDigit(in.peek());
    if (!hasMin && !(in.peek() == ',' && in.has(Feature.OMITTED_MINIMUM))) {
      return null;
    }
    Quantifier min = count(in);
    Quantifier max = min;
    if (min != null && in.accept(',')) {
      in.skipBlanksInBraces();
      max = count(in);
    }
    if (min == null || max == null || min.digits + max.digits == 0 || !in.accept('}')) {
      return null;
    }
    return new Quantifier(
        min.min, max.digits == 0 ? UNBOUNDED : max.max, Math.max(min.digits, max.digits));
  }

  /** Reads any number of digits as an exact count, or returns null if they are not one. */
  private static @Nullable Quantifier count(PatternReader in) {
    if (in.peek() == '0' && Ascii.isDigit(in.peek(1)) && !in.has(Feature.LEADING_ZEROS)) {
      return null;
    }
    int value = 0;
    int digits = 0;
    for (; Ascii.isDigit(in.peekSpaced()); digits++) {
      int digit = in.take() - '0';
      value = digits <= MOST_DIGITS ? 10 * value + digit : value;
    }
    in.skipBlanksInBraces();
    return new Quantifier(value, value, digits);
  }

  private void check(PatternReader in, int start) {
    int highest = in.dialect().highestRepeat();
    int count = Math.max(min, max == UNBOUNDED ? 0 : max);
    if (digits > MOST_DIGITS || count > highest) {
      throw in.refusal(
          Reason.REPEAT_TOO_LARGE,
          start,
          "A count has at most five digits, and in the "
              + in.dialect()
              + " syntax is at most "
              + highest
              + "; write a smaller one, or * or + for no limit");
    } else if (count > in.options().maxRepeat()) {
      throw in.refusal(
              Reason.REPEAT_TOO_LARGE,
              start,
              "The count "
                  + count
                  + " is above the limit of "
                  + in.options().maxRepeat()
                  + "; lower it")
          .withOptionAdvice(" or raise Options.withMaxRepeat");
    } else if (min > max) {
      throw in.malformed(
          start, "The minimum is above the maximum; write {" + max + "," + min + "}");
    }
  }

  private Refusal stacked(PatternReader in, int suffix) {
    boolean lazyAndPossessive =
        (suffix == '?' && in.peek() == '+') || (suffix == '+' && in.peek() == '?');
    return in.malformed(
        in.position(),
        lazyAndPossessive
            ? "A quantifier cannot be both lazy and possessive; that would always take the"
                + " minimum, so write {"
                + min
                + "}"
            : "A quantifier cannot follow another; put the first in a group, as in (?:a+)*");
  }
}
