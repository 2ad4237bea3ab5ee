package dev.lockstep.fuzz.internal.trial;

import dev.lockstep.fuzz.internal.generate.Dice;
import dev.lockstep.fuzz.internal.generate.TextGenerator;
import dev.lockstep.fuzz.internal.generate.Vocabulary;
import dev.lockstep.fuzz.internal.trial.Call.Op;
import java.util.List;

/** Makes a random sequence of calls, in right states and wrong ones. */
public final class CallGenerator {
  /** Arguments of {@code usePattern}, which every syntax reads. */
  private static final List<String> OTHER_PATTERNS =
      Vocabulary.words("a (b)|$ \\w+ (?<n1>.)(c)? ^|\\b [^a]*");

  private static final List<String> REPLACEMENT_PARTS =
      Vocabulary.words("x - <$0> $0 $1 $1 $2 $10 $01 ${n1} ${n2} \\$ \\\\ \\n é 1");
  private static final List<String> MALFORMED_PARTS =
      Vocabulary.words("$ \\ $x ${ ${} ${1} ${n1 ${n_} $9");
  private static final List<Op> GETTERS =
      List.of(
          Op.START,
          Op.END,
          Op.GROUP,
          Op.GROUP_COUNT,
          Op.NAMED_GROUPS,
          Op.HAS_MATCH,
          Op.REGION_START,
          Op.REGION_END,
          Op.TO_MATCH_RESULT,
          Op.FLAGS);

  private final Dice dice;
  private final CallRun run;

  private CallGenerator(Dice dice, CallRun run) {
    this.dice = dice;
    this.run = run;
  }

  /** With {@code findFirst}, the calls begin with a search that any {@code Engine} can answer. */
  public static void drive(Dice dice, CallRun run, boolean findFirst) {
    CallGenerator generator = new CallGenerator(dice, run);
    if (findFirst) {
      run.call(Call.FIND);
    }
    do {
      while (dice.oneIn(3)) {
        generator.configure();
      }
      generator.search();
      while (dice.oneIn(3)) {
        generator.inspect();
      }
    } while (dice.oneIn(3));
  }

  private void configure() {
    switch (dice.below(12)) {
      case 0 -> call(Op.RESET);
      case 1 -> call(Op.RESET_TO, anotherText());
      case 2 -> call(Op.USE_PATTERN, dice.pick(OTHER_PATTERNS));
      case 3 -> inspect();
      case 4 -> call(Op.TRANSPARENT_BOUNDS, dice.oneIn(2));
      case 5 -> call(Op.ANCHORING_BOUNDS, dice.oneIn(2));
      default -> region();
    }
  }

  private void region() {
    int one = index();
    int other = index();
    boolean ordered = one <= other || dice.oneIn(30);
    call(Op.REGION, ordered ? one : other, ordered ? other : one);
    if (dice.oneIn(2)) {
      call(Op.TRANSPARENT_BOUNDS, true);
    }
    if (dice.oneIn(3)) {
      call(Op.ANCHORING_BOUNDS, false);
    }
  }

  private void search() {
    switch (dice.below(24)) {
      case 0, 1, 2 -> searchOnce(Call.of(Op.MATCHES));
      case 3, 4 -> searchOnce(Call.of(Op.LOOKING_AT));
      case 5, 6 -> searchOnce(Call.of(Op.FIND_FROM, index()));
      case 7, 8, 9 -> searchOnce(Call.FIND);
      case 10, 11 -> call(Op.FIND_UNREAD);
      case 12 -> call(Op.RESULTS);
      case 13, 14 -> call(Op.REPLACE_ALL, replacement());
      case 15 -> call(dice.oneIn(2) ? Op.REPLACE_FIRST : Op.REPLACE_ALL_BY, replacement());
      case 16 -> split();
      case 17 -> appendLoop();
      default -> run.findAll();
    }
  }

  private void searchOnce(Call search) {
    run.call(search);
    if (dice.oneIn(3)) {
      String more = dice.oneIn(2) ? dice.pick(Vocabulary.CHARACTERS) : anotherText();
      call(Op.HIT_END, more);
      call(Op.REQUIRE_END, more);
    }
  }

  private void split() {
    if (dice.oneIn(4)) {
      call(Op.SPLIT_AS_STREAM);
    } else {
      call(dice.oneIn(3) ? Op.SPLIT_WITH_DELIMITERS : Op.SPLIT, dice.between(-1, 3));
    }
  }

  private void appendLoop() {
    while (run.call(Call.FIND) && !dice.oneIn(5)) {
      call(Op.APPEND_REPLACEMENT, replacement());
    }
    call(Op.APPEND_TAIL);
  }

  private void inspect() {
    switch (dice.below(8)) {
      case 0, 1 ->
          call(dice.pick(List.of(Op.START_OF, Op.END_OF, Op.GROUP_OF)), dice.between(-1, 3));
      case 2 ->
          call(
              dice.pick(List.of(Op.START_NAMED, Op.END_NAMED, Op.GROUP_NAMED)),
              "n" + dice.between(1, 2));
      case 3 -> {
        call(Op.APPEND_REPLACEMENT, replacement());
        call(Op.APPEND_TAIL);
      }
      default -> call(dice.pick(GETTERS));
    }
  }

  private int index() {
    int length = run.text().length();
    return dice.oneIn(40) ? dice.pick(List.of(-1, length + 1)) : dice.between(0, length);
  }

  private String anotherText() {
    return TextGenerator.text(dice, run.source.regex(), run.subject.tree());
  }

  private String replacement() {
    StringBuilder replacement = new StringBuilder();
    for (int parts = dice.below(3); parts > 0; parts--) {
      replacement.append(dice.pick(dice.oneIn(12) ? MALFORMED_PARTS : REPLACEMENT_PARTS));
    }
    return replacement.toString();
  }

  private void call(Op op, Object... arguments) {
    run.call(Call.of(op, arguments));
  }
}
