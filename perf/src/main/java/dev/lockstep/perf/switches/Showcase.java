package dev.lockstep.perf.switches;

import dev.lockstep.plan.Optimization;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A pattern and texts of the kind that one optimization is there for. */
record Showcase(String regex, List<String> texts, Use use) {
  /** What is done beyond a find loop over each text. */
  enum Use {
    FIND,
    READ_GROUPS,
    ASK_HIT_END,
    SPLIT,
    COMPILE_EACH_TIME
  }

  private static final String LETTERS = "eeeeeeetttttaaaaooooiiiinnnnssshhhrrrddllcumwfgypbvk";

  /** Every optimization has one, or this does not compile. */
  static Showcase of(Optimization optimization) {
    Random random = new Random(1);
    Supplier<String> line = () -> words(random, 12) + " id=" + random.nextInt(1_000);
    Supplier<String> book = () -> String.join("\n", many(4_000, line));
    return switch (optimization) {
      case BOUNDS -> new Showcase("^\\s*#", many(1, book), Use.FIND);
      case DIRECT -> new Showcase("(\\w+)", many(500, line), Use.READ_GROUPS);
      case BYTECODE, LONG_METHODS ->
          new Showcase("\\b(id|key)=(\\d+|\"[^\"]*\")", many(500, line), Use.READ_GROUPS);
      case BATCHES -> new Showcase("(?!^)", many(500, line), Use.SPLIT);
      case SCREEN -> new Showcase("\\w+ Firefox/\\d", many(500, line), Use.FIND);
      case RENT -> new Showcase("\\w{1,20} \\w+:", many(1, line), Use.COMPILE_EACH_TIME);
      case RACE ->
          new Showcase(
              "a(?:[ab]c?){22}[^abc]", many(100, () -> letters(random, "ab", 2_000)), Use.FIND);
      case DIRECT_GROUPS ->
          new Showcase(
              "<([^,>]{1,1000}),([^,>]{1,1000})>",
              List.of(
                  ("-".repeat(100_000) + "<" + "a".repeat(900) + "," + "b".repeat(900) + ">")
                      .repeat(2)),
              Use.READ_GROUPS);
      case BACKTRACKED_GROUPS ->
          new Showcase(
              "\\w*(\\S{0,1000}ab)", many(5, () -> letters(random, "ab", 3_000)), Use.READ_GROUPS);
      case EXACT_LITERALS -> new Showcase("tea|sea|toe", many(1, book), Use.FIND);
      case WORD_LIST ->
          new Showcase(
              String.join("|", many(60_000, () -> letters(random, LETTERS, 8))),
              many(1, book),
              Use.COMPILE_EACH_TIME);
      case PREFILTER -> new Showcase("\\w+ id=999", many(1, book), Use.FIND);
      case RARE_CHARS -> new Showcase("Quartz", many(1, book), Use.FIND);
      case FACTORING ->
          new Showcase(
              "(?:"
                  + String.join("|", many(2_000, () -> letters(random, LETTERS, 4)))
                  + ")\\w* \\w",
              List.of(String.join(" ", many(300, line))),
              Use.COMPILE_EACH_TIME);
      case END_ANCHOR -> new Showcase("\\w+\\s*$", many(1, book), Use.FIND);
      case COUNTING ->
          new Showcase("a[ab]{500}[^ab]", List.of(letters(random, "ab", 50_000)), Use.FIND);
      case DFA -> new Showcase("(?:\\w+\\s){20}\\w", many(1, book), Use.FIND);
      case TRACE -> new Showcase("([^~]*)$", many(1, book), Use.READ_GROUPS);
      case SKIP_LOOPS -> new Showcase("\"[^\"]*\"", List.of("\"" + book.get() + "\""), Use.FIND);
      case PROBES -> new Showcase("(?<=\\w+ )id(?==99\\d\\b)", many(1, book), Use.FIND);
      case READ_RANGE ->
          new Showcase("ERROR .*\\n", List.of(book.get() + "\nERROR x\nnext\n"), Use.ASK_HIT_END);
    };
  }

  private static List<String> many(int count, Supplier<String> each) {
    return Stream.generate(each).limit(count).toList();
  }

  private static String words(Random random, int count) {
    return String.join(" ", many(count, () -> letters(random, LETTERS, 2 + random.nextInt(7))));
  }

  private static String letters(Random random, String alphabet, int count) {
    return random
        .ints(count, 0, alphabet.length())
        .mapToObj(index -> alphabet.substring(index, index + 1))
        .collect(Collectors.joining());
  }
}
