package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.fuzz.internal.generate.CaseKinds;
import dev.lockstep.fuzz.internal.generate.Dice;
import dev.lockstep.fuzz.internal.generate.PatternGenerator;
import dev.lockstep.fuzz.internal.generate.TextGenerator;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.function.IntToLongFunction;

/** Draws patterns that can stream, texts that suit them, and ways to cut those. */
final class StreamCases {
  /** How many times the usual number of cases the properties of streams and sets run. */
  static final int ROUNDS = Integer.getInteger("stream.rounds", 1);

  private static final List<String> AWKWARD =
      List.of(
          "\r\n",
          "\n",
          "\r",
          "\uD83D\uDE00",
          "\uD83D",
          "\uDE00",
          "\u0301",
          "\u0301".repeat(9),
          "é",
          " ");

  final Random random;
  private final Dice dice;
  private final List<Case> drawn = new ArrayList<>();

  StreamCases(long seed) {
    random = new Random(seed);
    dice = new Dice(seed);
  }

  /** A pattern of any syntax, on any engine. Later texts suit it too. */
  Pattern pattern() {
    while (true) {
      Syntax syntax = random.nextBoolean() ? Syntax.JAVA : pick(List.of(Syntax.values()));
      int kind = random.nextInt(syntax == Syntax.RE2 ? 4 : 5);
      Case c =
          kind < 2
              ? PatternGenerator.dense(dice, syntax, false)
              : kind < 4
                  ? PatternGenerator.wide(dice, syntax, false)
                  : PatternGenerator.referring(dice, syntax);
      // Generated code is slow to load, and is the same for a stream as for any text.
      String tuning = random.nextInt(4) == 0 ? pick(Tunings.NAMES) : "default";
      try {
        Pattern pattern =
            Tunings.compile(c.regex(), c.flags(), Options.defaults().withSyntax(syntax), tuning);
        StreamMatcher unused = pattern.streamMatcher(Reader.nullReader());
        unused = pattern.streamMatcher(Pieces.of(new byte[0], () -> 1));
        drawn.add(c);
        return pattern;
      } catch (IllegalArgumentException refused) {
        if (!(refused instanceof PatternSyntaxException)
            && !refused.getMessage().contains("cannot run on a stream")) {
          throw refused;
        }
      }
    }
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (int parts = 1 + random.nextInt(random.nextInt(8) == 0 ? 20 : 3); parts > 0; parts--) {
      Case c = pick(drawn);
      text.append(TextGenerator.text(dice, c.regex(), CaseKinds.tree(c)));
      if (random.nextInt(3) == 0) {
        text.insert(random.nextInt(text.length() + 1), pick(AWKWARD));
      }
    }
    return text.toString();
  }

  /** The text in UTF-8, at times with a byte that does not belong. */
  byte[] bytes(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    if (bytes.length > 0 && random.nextInt(4) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) (0x80 + random.nextInt(0x80));
    }
    return bytes;
  }

  IntSupplier sizes() {
    int most = pick(List.of(1, 1, 2, 4, 9, 40));
    return () -> 1 + random.nextInt(most);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** A match as text, with its rule and all its groups. */
  static String show(int rule, int groupCount, IntToLongFunction start, IntToLongFunction end) {
    StringBuilder shown = new StringBuilder().append(rule).append(':');
    for (int group = 0; group <= groupCount; group++) {
      shown.append(start.applyAsLong(group)).append('-').append(end.applyAsLong(group)).append(' ');
    }
    return shown.toString();
  }

  static String show(StreamMatcher m) {
    return show(m.index(), m.groupCount(), m::start, m::end);
  }

  @Override
  public String toString() {
    return drawn.toString();
  }
}
