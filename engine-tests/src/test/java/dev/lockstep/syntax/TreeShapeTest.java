package dev.lockstep.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.unicode.CaseFolding;
import dev.lockstep.unicode.CodePointSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TreeShapeTest {
  @Test
  void aSingleChildHasNoWrapper() {
    assertThat(root("(?:(?i:[a]))")).isInstanceOf(Node.Chars.class);
    assertThat(root("")).isSameAs(Node.Concat.EMPTY);
  }

  @Test
  void nothingIsOptimised() {
    assertThat(root("a|b|a").children()).hasSize(3);
    assertThat(root("(a){0}")).isInstanceOf(Node.Repeat.class);
    assertThat(root("a(?:bc)d").children()).hasSize(3);
  }

  @Test
  void commonNodesAreSharedBetweenPatterns() {
    for (String regex : List.of("a", "(?i)a", "\\.", "\\d", "\\W", ".", "^", "(?U)\\w", "[^a-f]")) {
      assertThat(root(regex)).isSameAs(root(regex));
    }
  }

  @Test
  void commonFactsAreSharedBetweenPatterns() {
    for (String regex : List.of("a*", "\\d+?", "[ab]?", "word", "a\\.b")) {
      assertThat(root(regex).facts()).isSameAs(root(regex).facts());
    }
  }

  @Test
  void equalLargeClassesAreKeptOnce() {
    List<Node> parts = root("[\\p{L}\\d][\\d\\p{L}]").children();
    assertThat(parts.get(0)).isSameAs(parts.get(1));
  }

  @Test
  void foldingAsciiWithoutTablesAgreesWithTheTables() {
    for (int first = 0; first < 128; first++) {
      String literal = String.format("\\x%02X", first);
      assertThat(set(Dialect.JAVA, "(?iu)" + literal)).isEqualTo(CaseFolding.unicode(first));
      assertThat(set(Dialect.JAVA, "(?iu)[" + literal + "]")).isEqualTo(CaseFolding.unicode(first));
      for (int last = first; last < 200; last += 7) {
        String range = String.format("[%s-\\x%02X]", literal, last);
        CodePointSet written = CodePointSet.range(first, last);
        assertThat(set(Dialect.JAVA, range)).isEqualTo(written);
        assertThat(set(Dialect.JAVA, "(?i)" + range)).isEqualTo(CaseFolding.ascii(written));
        assertThat(set(Dialect.JAVA, "(?iu)" + range)).isEqualTo(CaseFolding.unicode(first, last));
        assertThat(set(Dialect.PCRE, "(?i)" + range)).isEqualTo(CaseFolding.simple(written));
      }
    }
  }

  @Test
  void aCallThatDoesNotRecurseIsInlinedWithoutItsGroups() {
    Tree tree = Trees.parse(Dialect.PCRE, "(?&pair)(?(DEFINE)(?<pair>(?&d)(?&d))(?<d>(\\d)))");
    assertThat(tree.facts().has(Facts.IRREGULAR | Facts.HAS_GROUP)).isFalse();
    assertThat(tree.callees()).isEmpty();
    assertThat(tree.groupCount()).isEqualTo(3);
    assertThat(tree.groupNumbers()).isEqualTo(Map.of("pair", 1, "d", 2));
  }

  @Test
  void onlyGroupsThatRecurseAreStillCalled() {
    ParseOptions options = Trees.options(Dialect.PCRE).withBacktracking(true);
    assertThat(Parser.parse("(a)((?1)(?2)?)", 0, options).callees()).containsOnlyKeys(2);
  }

  private static Node root(String regex) {
    return Trees.parse(Dialect.JAVA, regex).root();
  }

  private static CodePointSet set(Dialect dialect, String regex) {
    return ((Node.Chars) Trees.parse(dialect, regex).root()).set();
  }
}
