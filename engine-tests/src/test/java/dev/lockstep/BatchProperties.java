package dev.lockstep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.bytecode.Generator;
import dev.lockstep.find.Cursor;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Cases;
import dev.lockstep.plan.Optimization;
import dev.lockstep.plan.Tuning;
import dev.lockstep.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.BeforeTry;

/** Finding matches ahead of the caller changes no answer, no count of steps and no stop. */
class BatchProperties {
  private static final Tuning HOT = Tuning.DEFAULT.withDirect(1 << 10, 0, 0);
  private static final Tuning ONE_AT_A_TIME = HOT.without(Optimization.BATCHES);

  @BeforeTry
  void makeRoomForCode() {
    for (int i = 0; i < 100 && !Generator.hasRoom(); i++) {
      System.gc();
    }
  }

  @Provide
  Arbitrary<Case> cases() {
    return Cases.dense(Syntax.JAVA);
  }

  @Property(tries = 700, seed = "1", shrinking = ShrinkingMode.OFF)
  void anyCallsBetweenFindsGetTheSameAnswers(@ForAll("cases") Case c, @ForAll long seed) {
    Tuning batched = seed % 3 == 0 ? HOT : HOT.withBatches(1 + Math.floorMod(seed, 8));
    assertThat(calls(compile(c, batched), c.text().repeat(20), new Random(seed)))
        .as("%s", c)
        .isEqualTo(calls(compile(c, ONE_AT_A_TIME), c.text().repeat(20), new Random(seed)));
  }

  private static List<Object> calls(Pattern pattern, String text, Random random) {
    List<Object> answers = new ArrayList<>();
    Matcher matcher = pattern.matcher(text);
    StringBuilder replaced = new StringBuilder();
    for (int finds = 0; finds < 300 && matcher.find(); finds++) {
      int group = random.nextInt(matcher.groupCount() + 1);
      answers.add(List.of(matcher.start(), matcher.start(group), matcher.end(group)));
      switch (random.nextInt(60)) {
        case 0 -> answers.add(List.of(matcher.hitEnd(), matcher.requireEnd()));
        case 1 -> answers.add(matcher.toMatchResult().end(group));
        case 2 -> answers.add(matcher.appendReplacement(replaced, "<$0>").start());
        case 3 -> answers.add(matcher.find(matcher.end()));
        case 4 -> matcher.region(matcher.end(), text.length());
        case 5 -> matcher.useTransparentBounds(random.nextBoolean());
        case 6 -> matcher.usePattern(pattern);
        default -> {}
      }
    }
    answers.add(replaced.toString());
    answers.add(matcher.replaceAll("<$0>"));
    answers.add(matcher.replaceAll(""));
    answers.add(List.of(pattern.split(text, random.nextInt(30))));
    return answers;
  }

  @Property(tries = 400, seed = "2", shrinking = ShrinkingMode.OFF)
  void aLoopTakesTheSameSteps(@ForAll("cases") Case c, @ForAll long seed) {
    String text = (c.text() + " ".repeat(Math.floorMod(seed, 90))).repeat(30);
    assertThat(steps(compile(c, HOT.withBatches(1 + Math.floorMod(seed, 7))), text))
        .as("%s", c)
        .isEqualTo(steps(compile(c, ONE_AT_A_TIME), text));
  }

  private static List<Long> steps(Pattern pattern, String text) {
    List<Long> steps = new ArrayList<>();
    Cursor cursor = pattern.cursor(Text.of(text));
    cursor.begin();
    while (cursor.find()) {
      steps.add(cursor.search().steps());
    }
    return steps;
  }

  @Example
  void closeMatchesComeInBatches() {
    Cursor cursor =
        Pattern.compile("\\w+", 0, Options.defaults(), HOT).cursor(Text.of("a b ".repeat(50)));
    int ahead = 0;
    while (cursor.findAlone()) {
      ahead += cursor.lendBatch() == null ? 0 : 1;
    }
    assertThat(ahead).isGreaterThan(80);
  }

  @Example
  void noLimitStopsAFindForALaterMatch() {
    Options tight = Options.defaults().withMaxSteps(10_000);
    Matcher matcher =
        Pattern.compile("\\w+", 0, tight, HOT).matcher("a ".repeat(100) + "b".repeat(100_000));
    for (int i = 0; i < 100; i++) {
      assertThat(matcher.find()).isTrue();
    }
    assertThatThrownBy(matcher::find).isInstanceOf(MatchLimitException.class);
  }

  @Example
  void anInterruptStopsAFindThatABatchCouldAnswer() {
    Matcher matcher = Pattern.compile("a", 0, Options.untrusted(), HOT).matcher("a".repeat(100));
    for (int i = 0; i < 20; i++) {
      assertThat(matcher.find()).isTrue();
    }
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(matcher::find).isInstanceOf(MatchLimitException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(matcher.find()).isTrue();
    assertThat(matcher.start()).isEqualTo(20);
  }

  @Example
  void aTextThatMayChangeIsNotReadAhead() {
    StringBuilder text = new StringBuilder("a".repeat(100));
    Matcher matcher = Pattern.compile("a", 0, Options.defaults(), HOT.withBatches(8)).matcher(text);
    for (int i = 0; i < 20; i++) {
      assertThat(matcher.find()).isTrue();
    }
    text.setCharAt(20, 'b');
    assertThat(matcher.find()).isTrue();
    assertThat(matcher.start()).isEqualTo(21);
  }

  private static Pattern compile(Case c, Tuning tuning) {
    return Pattern.compile(c.regex(), c.flags(), Options.defaults().withMaxSteps(1L << 40), tuning);
  }
}
