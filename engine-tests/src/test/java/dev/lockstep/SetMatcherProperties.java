package dev.lockstep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.find.Cursor;
import dev.lockstep.find.GroupReader;
import dev.lockstep.search.Search.Mode;
import dev.lockstep.text.Text;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A set's matcher, on a text or a stream in pieces, equals a fresh search of each rule each time.
 */
class SetMatcherProperties {
  private static final int SETS = 50 * StreamCases.ROUNDS;
  private static final int TEXTS = 10;

  private interface Move {
    boolean make() throws IOException;
  }

  @Test
  void aSetHasTheAnswersOfItsRules() throws IOException {
    for (int seed = 0; seed < SETS; seed++) {
      StreamCases cases = new StreamCases(-1 - seed);
      int size = 1 + cases.random.nextInt(cases.random.nextInt(30) == 0 ? 70 : 4);
      List<Pattern> rules = Stream.generate(cases::pattern).limit(size).toList();
      PatternSet set = PatternSet.of(rules);
      for (int i = 0; i < TEXTS; i++) {
        compare(cases, rules, set, cases.text());
      }
    }
  }

  private static void compare(StreamCases cases, List<Pattern> rules, PatternSet set, String text)
      throws IOException {
    long moves = cases.random.nextLong();
    Model chars = new Model(rules, () -> Text.of(text));
    List<String> expected = play(moves, chars::find, chars::next, chars::shown);
    SetMatcher whole = set.matcher(text);
    assertThat(play(moves, whole::find, whole::next, () -> shown(whole)))
        .as("%s on %s", cases, text)
        .isEqualTo(expected);
    assertThat(play(moves, set.streamMatcher(Pieces.of(text, cases.sizes()))))
        .as("%s on a stream of %s", cases, text)
        .isEqualTo(expected);

    byte[] utf8 = cases.bytes(text);
    Model bytes = new Model(rules, () -> Text.of(utf8, 0, utf8.length));
    assertThat(play(moves, set.streamMatcher(Pieces.of(utf8, cases.sizes()))))
        .as("%s on the bytes of %s", cases, text)
        .isEqualTo(play(moves, bytes::find, bytes::next, bytes::shown));

    StringWriter out = new StringWriter();
    try (Writer writer = set.replacing(out, m -> "<" + m.index() + "$0>")) {
      for (int at = 0; at < text.length(); at++) {
        writer.append(text.charAt(at)).flush();
      }
    }
    assertThat(out.toString())
        .as("%s on %s", cases, text)
        .isEqualTo(whole.replaceAll(m -> "<" + m.index() + "$0>"));
  }

  private static String shown(SetMatcher m) {
    return StreamCases.show(m.index(), m.groupCount(), m::start, m::end);
  }

  private static List<String> play(long seed, StreamMatcher m) throws IOException {
    return play(seed, m::find, m::next, () -> StreamCases.show(m));
  }

  /** Makes a random mix of moves until a find fails. */
  private static List<String> play(long seed, Move find, Move next, Supplier<String> match)
      throws IOException {
    Random random = new Random(seed);
    int nextsInFour = random.nextInt(4);
    List<String> answers = new ArrayList<>();
    while (true) {
      boolean isNext = random.nextInt(4) < nextsInFour;
      boolean found = (isNext ? next : find).make();
      answers.add((isNext ? "next " : "find ") + (found ? match.get() : "none"));
      if (!found && !isNext) {
        return answers;
      }
    }
  }

  /** The definition, which keeps nothing between moves but its place. */
  private static final class Model {
    private final List<Pattern> rules;
    private final Supplier<Text> text;
    private int from;
    private int previousEnd;
    private Cursor best;
    private int rule;

    Model(List<Pattern> rules, Supplier<Text> text) {
      this.rules = rules;
      this.text = text;
    }

    boolean find() {
      return from <= text.get().length() && move(Mode.FIND);
    }

    boolean next() {
      return from == previousEnd && move(Mode.PREFIX);
    }

    private boolean move(Mode mode) {
      best = null;
      for (int i = 0; i < rules.size(); i++) {
        Cursor each = rules.get(i).cursor(text.get());
        if (each.search(mode, from, previousEnd) && (best == null || beatsBest(each, mode))) {
          best = each;
          rule = i;
        }
      }
      if (best != null) {
        previousEnd = best.end();
        boolean isEmpty = best.end() == best.search().start();
        from = best.end() + (isEmpty ? best.search().widthToSkipAt(best.end()) : 0);
      }
      return best != null;
    }

    private boolean beatsBest(Cursor other, Mode mode) {
      return mode == Mode.FIND
          ? other.search().start() < best.search().start()
          : other.end() > best.end();
    }

    String shown() {
      return StreamCases.show(
          rule,
          best.plan().groupCount(),
          group -> GroupReader.slotInOperation(best, group, 0),
          group -> GroupReader.slotInOperation(best, group, 1));
    }
  }
}
