package dev.lockstep.literal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.literal.needle.Needle;
import dev.lockstep.literal.needle.NeedleExtractor;
import dev.lockstep.literal.needle.NeedleUse;
import dev.lockstep.literal.scan.BlockScanner;
import dev.lockstep.literal.scan.Hit;
import dev.lockstep.literal.scan.ScanBuffer;
import dev.lockstep.literal.scan.Scanner;
import dev.lockstep.literal.scan.Scanners;
import dev.lockstep.literal.scan.Verifier;
import dev.lockstep.literal.sieve.NeedleHeads;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import dev.lockstep.unicode.CodePointSet;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which literals are chosen, and what finding them costs. */
class LiteralsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      textBlock =
          """
          (Chrome)/(\\d+)            -> "Chrome/[0-9]"
          \\w+@\\w+                  -> "@"
          [a-z]+\\s+(?>Holmes)\\b    -> "Holmes"
          (?i)(?=x)ho(?:ly)+         -> "[Hh][Oo][Ll][Yy]"
          \\w+(?:error|fault\\d*)    -> "error", "fault"
          (?:\\w+_KEY|TOKEN\\w+)     -> "_KEY", "TOKEN"
          \\b\\w{12,}\\b             -> a run of 12 characters from a class
          \\w+(?= from)              -> " from"
          key(?=.*zebra)             -> "key"
          (?<=user=)\\w+             -> "user="
          (?:Qx){2,}                 -> "QxQx"
          """)
  void choosesRequiredLiterals(String regex, String needles) {
    assertThat(Prefilter.of(parse(regex), false).describe()).startsWith(needles + ", by ");
  }

  @Test
  void alikeNeedlesShareOnePass() {
    assertThat(Prefilter.of(parse("QzX|Qzx|QZx|qzx|qZX"), false).describe()).endsWith("in 1 pass");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\\w+", "(?:foo)?\\w", "foo|\\w", "\\w+ \\w+", "(?!foo)", "foo(*COMMIT)bar"})
  void declinesWhereNothingRareIsRequired(String regex) {
    assertThat(Prefilter.of(parse(regex), false)).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"(a)", "a+", "a|", "a\\b", "(?>a|ab)c", "a\\Kb", "a{65}", "a\\x{FFFD}"})
  void exactLiteralsDeclineAllElse(String regex) {
    assertThat(ExactLiterals.of(parse(regex), false)).isNull();
  }

  @Test
  void aShortTextMustHaveEveryClause() {
    Prefilter prefilter = Prefilter.of(parse("Mozilla.{1,200}Ddg/"), false);
    assertThat(prefilter.nextLiteral(search("Mozilla/5.0"), 0, ScanBuffer.create())).isEqualTo(-1);
    assertThat(prefilter.nextLiteral(search("Ddg/5"), 0, ScanBuffer.create())).isEqualTo(-1);
    assertThat(prefilter.nextLiteral(search("Mozilla Ddg/"), 0, ScanBuffer.create()))
        .isNotNegative();
  }

  @Test
  void goesBackOnlyOverWhatCanPrecede() {
    Search s = search("one two three@x");
    assertThat(Prefilter.of(parse("\\w+@"), false).earliestStart(s, 0, 13)).isEqualTo(8);
    assertThat(Prefilter.of(parse("\\w{1,2}@"), false).earliestStart(s, 0, 13)).isEqualTo(11);
    assertThat(Prefilter.of(parse("t.*@"), false).earliestStart(s, 0, 13)).isEqualTo(4);
  }

  @Test
  void paysOnlyForTheTextUpToAHit() {
    String text = "x".repeat(100) + "needle" + "x".repeat(100_000);
    for (CharSequence input : List.of(text, CharBuffer.wrap(text))) {
      Search s = search(input);
      assertThat(ExactLiterals.of(parse("(?i)needle"), false).find(s, ScanBuffer.create()))
          .isTrue();
      assertThat(s.budget().steps()).isBetween(100L, 200L);
    }
  }

  @Test
  void findsEveryHitAsTheRareCharacterChanges() {
    ExactLiterals literals = ExactLiterals.of(parse("QZ#"), false);
    StringBuilder text = new StringBuilder();
    for (String common : List.of("Q", "Z", "#", "#ZQ", "Q")) {
      text.append((common.repeat(300) + " QZ# ").repeat(1_000));
    }
    Search s = search(text.toString());
    ScanBuffer buffer = ScanBuffer.create();
    int hits = 0;
    for (; literals.find(s, buffer); hits++) {
      s.request(Search.Mode.FIND, s.end(), s.end());
    }
    assertThat(hits).isEqualTo(5_000);
  }

  @Test
  void marksServeNeitherAnotherTextNorAChangedArray() {
    List<Needle> needles = NeedleExtractor.summarize(parse("QZ"), NeedleUse.SCAN).heads();
    Scanner scanner =
        Scanners.all(NeedleHeads.of(needles, true), new Verifier(needles, false)).stream()
            .filter(BlockScanner.class::isInstance)
            .findAny()
            .orElseThrow();
    ScanBuffer buffer = ScanBuffer.create();
    byte[] bytes = new byte[1_000];
    Search s = new Search(Text.of(bytes, 0, bytes.length), new Budget(Budget.Limits.NONE));
    for (int at : new int[] {200, 100}) {
      bytes[at] = 'Q';
      bytes[at + 1] = 'Z';
      assertThat(Hit.start(scanner.scan(s, 0, 998, buffer))).isEqualTo(at);
    }
    for (int at : new int[] {50, 20}) {
      s.text().set("x".repeat(at) + "QZ" + "x".repeat(998 - at));
      s.frame(0, 1_000, false, true);
      assertThat(Hit.start(scanner.scan(s, 0, 998, buffer))).isEqualTo(at);
    }
  }

  @Test
  void trieTooLargeForFullRowsFindsEveryWord() {
    Random random = new Random(6);
    List<String> words = new ArrayList<>();
    for (int i = 0; i < 2_000; i++) {
      words.add(new String(random.ints(4, 0x4E00, 0x5200).toArray(), 0, 4));
    }
    List<Node> patterns = words.stream().map(LiteralsTest::parse).toList();
    // Each word follows the start of another, so the automaton must fail out of a deep state.
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < words.size(); i += 2) {
      text.append(words.get(i + 1), 0, 3).append(words.get(i));
    }
    Search s = search(text);
    int[] lengths = words.stream().mapToInt(word -> word.length() / 4 + 1).toArray();
    assertThat(new LiteralIndex(patterns, lengths).candidates(s.text(), s.budget()).stream())
        .hasSize(1_000)
        .allMatch(index -> index % 2 == 0);
    assertThat(ExactLiterals.of(new Node.Alternation(patterns), false).find(s, ScanBuffer.create()))
        .isTrue();
    assertThat(s.start()).isEqualTo(3);
  }

  @Test
  void extractsFromATreeDeeperThanTheStack() {
    Node node = parse("needle");
    for (int i = 0; i < 50_000; i++) {
      node =
          new Node.Repeat(
              new Node.Concat(List.of(node, new Node.Chars(CodePointSet.ALL))),
              1,
              Node.UNBOUNDED,
              Node.Greed.GREEDY);
    }
    assertThat(Prefilter.of(node, true).describe()).startsWith("\"needle\"");
  }

  private static Node parse(String regex) {
    return Parser.parse(
            regex, 0, ParseOptions.DEFAULTS.withDialect(Dialect.PCRE).withBacktracking(true))
        .root();
  }

  private static Search search(CharSequence text) {
    return new Search(Text.of(text), new Budget(Budget.Limits.NONE));
  }
}
