package dev.lockstep.syntax;

import static dev.lockstep.syntax.Node.UNBOUNDED;

import dev.lockstep.syntax.Node.Greed;
import dev.lockstep.syntax.Refusal.Reason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a quantifier and applies it. */
final class Quantifiers {
  private static final int MOST_DIGITS = 5;
  private static final int LAZY_POSSESSIVE_SUFFIX = 0x1F4A9;

  /** The counts of a quantifier, and the number of digits in the longer one. */
  record Bounds(int min, int max, int digits) {
    /** How many times the atom is compiled. */
    int copies() {
      return Math.max(1, max == UNBOUNDED ? min : max);
    }
  }

  private static final Bounds STAR = new Bounds(0, UNBOUNDED, 0);
  private static final Bounds PLUS = new Bounds(1, UNBOUNDED, 0);
  private static final Bounds OPTIONAL = new Bounds(0, 1, 0);

  private Quantifiers() {}

  /** Whether a quantifier starts at the very next character. */
  static boolean isNext(Source in) {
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
  static boolean isLoopNext(Source in) {
    int start = in.position();
    Bounds counts = in.peek() == '{' ? braces(in) : null;
    in.moveTo(start);
    return counts == null ? in.peek() != '?' : counts.min != 0 || counts.max != 1;
  }

  /** Reads the counts of the quantifier that {@link #isNext} has found. */
  static Bounds bounds(Source in) {
    int start = in.position();
    Bounds bounds = in.peek() == '{' ? braces(in) : null;
    if (bounds == null) {
      int c = in.take();
      return c == '*' ? STAR : c == '+' ? PLUS : OPTIONAL;
    }
    check(in, bounds, start);
    if (in.wantsWarnings()) {
      warnOfBraces(in, start);
    }
    return bounds;
  }

  /** Reads the suffix of a quantifier that began at {@code start}, and repeats the atom. */
  static Node apply(Source in, Limits limits, Node atom, Bounds bounds, int start) {
    if (in.wantsWarnings() && isPointless(atom, bounds)) {
      in.warn(
          Warning.Kind.QUANTIFIED_ASSERTION,
          start,
          bounds.min == 0
              ? "This quantifier lets the assertion before it be skipped, so it never fails"
              : "An assertion consumes nothing, so repeating it changes nothing");
    }
    int suffix = in.has(Feature.LOOSE_QUOTES) ? in.peekToken() : in.peekSpaced();
    boolean lazyPossessive =
        suffix == LAZY_POSSESSIVE_SUFFIX && in.options().lazyPossessiveSuffix();
    if (suffix == '?' || suffix == '+' || lazyPossessive) {
      in.take();
    }
    Greed greed;
    if (suffix == '+') {
      in.require(Feature.POSSESSIVE_SUFFIX, start, "possessive quantifier", "write (?>...)");
      greed = Greed.POSSESSIVE;
    } else {
      boolean lazy = lazyPossessive || (suffix == '?') != in.isOn(Flags.UNGREEDY);
      greed = lazy ? Greed.LAZY : Greed.GREEDY;
    }
    in.peekToken();
    if (isNext(in)) {
      throw stacked(in, suffix, bounds);
    }
    Node repeat = repeat(in, limits, atom, bounds, greed, start);
    return lazyPossessive ? new Node.Atomic(repeat) : repeat;
  }

  /** Applies {@link Feature#HALF_PAIRS} to a quantified atom that is not a group. */
  static Node takingHalfPair(Node quantified) {
    if (quantified instanceof Node.Repeat repeat
        && repeat.greed() == Greed.GREEDY
        && repeat.max() == UNBOUNDED
        && repeat.body() instanceof Node.Chars chars
        && !chars.set().isAscii()) {
      Node body = new Node.Chars(chars.set(), true);
      return new Node.Repeat(body, repeat.min(), UNBOUNDED, Greed.GREEDY, repeat.facts());
    }
    return quantified;
  }

  /** Refuses a metacharacter of a quantifier that follows no atom, unless it is a literal brace. */
  static void checkLiteral(Source in) {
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
          "This brace opens no quantifier; write {n}, {n,}, {n,m} or {,m} without spaces,"
              + " or \\{ to match a brace");
    } else if (in.wantsWarnings()) {
      warnOfLiteralBrace(in);
    }
  }

  /** Perl reserves the braces after an escaped letter. */
  private static boolean followsPerlEscape(Source in) {
    int at = in.position();
    return in.dialect() == Dialect.PERL
        && at >= 2
        && Ascii.isLetter(in.charAt(at - 1))
        && in.charAt(at - 2) == '\\'
        && (at == 2 || in.charAt(at - 3) != '\\');
  }

  private static Node repeat(
      Source in, Limits limits, Node atom, Bounds bounds, Greed greed, int start) {
    int min = bounds.min;
    int max = bounds.max;
    Facts facts = atom.facts();
    if (facts.minLength() > 0
        || facts.size() == 0
        || max == UNBOUNDED
        || max <= Math.max(min, 1)
        || !in.has(Feature.UNCHECKED_COUNTS)) {
      return new Node.Repeat(atom, min, max, greed);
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
  private static @Nullable Bounds braces(Source in) {
    in.take();
    in.skipBlanksInBraces();
    boolean hasMin = Ascii.isDigit(in.peek());
    if (!hasMin && !(in.peek() == ',' && in.has(Feature.OMITTED_MINIMUM))) {
      return null;
    }
    Bounds min = count(in);
    Bounds max = min;
    if (min != null && in.accept(',')) {
      in.skipBlanksInBraces();
      max = count(in);
    }
    if (min == null || max == null || min.digits + max.digits == 0 || !in.accept('}')) {
      return null;
    }
    return new Bounds(
        min.min, max.digits == 0 ? UNBOUNDED : max.max, Math.max(min.digits, max.digits));
  }

  /** Reads any number of digits as an exact count, or returns null if they are not one. */
  private static @Nullable Bounds count(Source in) {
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
    return new Bounds(value, value, digits);
  }

  private static void check(Source in, Bounds bounds, int start) {
    int highest = in.dialect().highestRepeat();
    int count = Math.max(bounds.min, bounds.max == UNBOUNDED ? 0 : bounds.max);
    if (bounds.digits > MOST_DIGITS || count > highest) {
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
              + "; lower it or raise Options.withMaxRepeat");
    } else if (bounds.min > bounds.max) {
      throw in.malformed(
          start, "The minimum is above the maximum; write {" + bounds.max + "," + bounds.min + "}");
    }
  }

  private static Refusal stacked(Source in, int suffix, Bounds bounds) {
    boolean lazyAndPossessive =
        (suffix == '?' && in.peek() == '+') || (suffix == '+' && in.peek() == '?');
    return in.malformed(
        in.position(),
        lazyAndPossessive
            ? "A quantifier cannot be both lazy and possessive; that would always take the"
                + " minimum, so write {"
                + bounds.min
                + "}"
            : "A quantifier cannot follow another; put the first in a group, as in (?:a+)*");
  }

  /** {@code (?=(a))?} has a point: it captures if it can. So has {@code {0}}, as an off switch. */
  private static boolean isPointless(Node atom, Bounds bounds) {
    return (atom instanceof Node.Assertion || atom instanceof Node.Look)
        && bounds.max > (atom.facts().has(Facts.HAS_GROUP_IN_LOOK) ? 1 : 0);
  }

  private static void warnOfBraces(Source in, int start) {
    String braces = in.excerpt(start);
    String plain = withoutBlanks(braces);
    if (plain.startsWith("{,")) {
      in.warn(
          Warning.Kind.BRACES,
          start,
          braces
              + " is a quantifier here, but literal text in PCRE and RE2; {0"
              + plain.substring(1)
              + " is a quantifier everywhere");
    } else if (!plain.equals(braces)) {
      in.warn(
          Warning.Kind.BRACES,
          start,
          braces
              + " is a quantifier here, but literal text in PCRE and RE2; "
              + plain
              + " is a quantifier everywhere");
    } else if (hasLeadingZero(plain, 1) || hasLeadingZero(plain, plain.indexOf(',') + 1)) {
      in.warn(
          Warning.Kind.BRACES,
          start,
          braces + " is a quantifier here, but literal text in RE2; remove the leading zeros");
    }
  }

  private static boolean hasLeadingZero(String braces, int at) {
    return braces.startsWith("0", at)
        && at + 1 < braces.length()
        && Ascii.isDigit(braces.charAt(at + 1));
  }

  private static void warnOfLiteralBrace(Source in) {
    int start = in.position();
    in.take();
    int digits = 0;
    int commas = 0;
    for (int c = in.peek(); Ascii.isDigit(c) || Ascii.isBlank(c) || c == ','; c = in.peek()) {
      digits += Ascii.isDigit(c) ? 1 : 0;
      commas += in.take() == ',' ? 1 : 0;
    }
    if (digits > 0 && commas <= 1 && in.dialect() != Dialect.PERL && in.accept('}')) {
      in.warn(
          Warning.Kind.BRACES,
          start,
          in.excerpt(start)
              + " is literal text here, but a quantifier in PERL; write {n,m} without spaces or"
              + " leading zeros for a quantifier, or \\{ for the text");
    } else {
      in.moveTo(start + 1);
      in.warn(
          Warning.Kind.BRACES,
          start,
          "This brace is literal here, but refused in JAVA; \\{ is literal everywhere");
    }
    in.moveTo(start);
  }

  private static String withoutBlanks(String text) {
    return text.replace(" ", "").replace("\t", "");
  }
}
