package dev.lockstep.fuzz.internal.generate;

import dev.lockstep.fuzz.Case;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/**
 * Tells jqwik how a case gets smaller. A pattern shrinks as text, which works for every syntax and
 * for malformed patterns too.
 */
public final class Shrinking {
  private static final int LONGEST_SLIDING_CUT = 12;

  private Shrinking() {}

  /** A value whose candidates come from a function; only those of smaller size are offered. */
  public record Candidates<T>(
      @Override T value, Function<T, Stream<T>> smaller, Function<T, ShrinkingDistance> size)
      implements Shrinkable<T> {

    @Override
    public Stream<Shrinkable<T>> shrink() {
      ShrinkingDistance own = distance();
      return smaller
          .apply(value)
          .filter(candidate -> size.apply(candidate).compareTo(own) < 0)
          .map(candidate -> new Candidates<>(candidate, smaller, size));
    }

    @Override
    public ShrinkingDistance distance() {
      return size.apply(value);
    }
  }

  /** A value that shrinks only through wanted values. */
  public record Filtered<T>(Shrinkable<T> all, Predicate<T> wanted) implements Shrinkable<T> {
    @Override
    public T value() {
      return all.value();
    }

    @Override
    public Stream<Shrinkable<T>> shrink() {
      return all.shrink()
          .filter(candidate -> wanted.test(candidate.value()))
          .map(candidate -> new Filtered<>(candidate, wanted));
    }

    @Override
    public ShrinkingDistance distance() {
      return all.distance();
    }
  }

  public static ShrinkingDistance size(Case c) {
    long unusual = (c.regex() + c.text()).chars().filter(unit -> unit != 'a').count();
    return ShrinkingDistance.of(
        c.regex().length(), c.text().length(), Integer.bitCount(c.flags()), unusual);
  }

  public static Stream<Case> smaller(Case c) {
    Stream<Case> flags =
        IntStream.range(0, Integer.SIZE)
            .mapToObj(bit -> Variants.withRegex(c, c.regex(), c.flags() & ~(1 << bit)));
    return Stream.of(
            cuts(c.text(), "").map(text -> Variants.withText(c, text)),
            withoutBrackets(c.regex()).map(regex -> Variants.withRegex(c, regex)),
            cuts(c.regex(), "").map(regex -> Variants.withRegex(c, regex)),
            flags,
            cuts(c.regex(), "a").map(regex -> Variants.withRegex(c, regex)),
            cuts(c.regex(), ".").map(regex -> Variants.withRegex(c, regex)),
            cuts(c.text(), "a").map(text -> Variants.withText(c, text)),
            plainer(c))
        .flatMap(Function.identity());
  }

  /** The string with one part replaced, the longest parts first. */
  public static Stream<String> cuts(String whole, String filler) {
    Stream.Builder<String> cuts = Stream.builder();
    int length = whole.length();
    for (int cut = length; cut > 0; cut = cut > 2 * LONGEST_SLIDING_CUT ? cut / 2 : cut - 1) {
      for (int at = 0; at < length; at += cut > LONGEST_SLIDING_CUT ? cut : 1) {
        cuts.add(whole.substring(0, at) + filler + whole.substring(Math.min(at + cut, length)));
      }
    }
    return cuts.build().distinct();
  }

  /** The pattern with one group or class dropped, unwrapped, or left on its own. */
  private static Stream<String> withoutBrackets(String regex) {
    Stream.Builder<String> results = Stream.builder();
    for (int open = 0; open < regex.length(); open++) {
      int close = closerOf(regex, open);
      // An opener such as (?<= is up to four characters long.
      for (int body = open + 1; body <= Math.min(open + 4, close); body++) {
        String before = regex.substring(0, open);
        String after = regex.substring(close + 1);
        results.add(regex.substring(body, close));
        results.add(before + after);
        results.add(before + regex.substring(body, close) + after);
      }
    }
    return results.build();
  }

  private static int closerOf(String regex, int open) {
    int kind = "([".indexOf(regex.charAt(open));
    int depth = 0;
    for (int at = open; kind >= 0 && at < regex.length(); at++) {
      if (regex.charAt(at) == regex.charAt(open)) {
        depth++;
      } else if (regex.charAt(at) == ")]".charAt(kind) && --depth == 0) {
        return at;
      }
    }
    return -1;
  }

  /** The case with one character turned into a letter, in both the pattern and the text. */
  private static Stream<Case> plainer(Case c) {
    return c.text()
        .codePoints()
        .distinct()
        .mapToObj(Character::toString)
        .map(
            old ->
                new Case(
                    c.syntax(),
                    c.regex().replace(old, "a"),
                    c.flags(),
                    c.text().replace(old, "a")));
  }
}
