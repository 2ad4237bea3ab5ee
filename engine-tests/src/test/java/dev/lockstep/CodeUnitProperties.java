package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Cases;
import dev.lockstep.fuzz.internal.Tunings;
import java.nio.ByteBuffer;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** A pattern of UTF-16 units has a tree of its own for UTF-8, which the oracle never sees. */
class CodeUnitProperties {
  private static final Options UNITS =
      Options.defaults().withSyntax(Syntax.ECMASCRIPT).withBacktracking(true);

  @Provide
  Arbitrary<Case> cases() {
    return Arbitraries.oneOf(
        Cases.dense(Syntax.ECMASCRIPT),
        Cases.regular(Syntax.ECMASCRIPT),
        Cases.withSmallBackreferences(Syntax.ECMASCRIPT));
  }

  @Property(tries = 120, seed = "1")
  void allEnginesAgreeOnBytesAndSplitNoCharacter(@ForAll("cases") Case c) {
    ByteBuffer text = ByteBuffer.wrap(c.text().getBytes(UTF_8));
    byte[] expected =
        Pattern.compile(c.regex(), c.flags(), UNITS).utf8Matcher(text).replaceAll("<$0>");
    assertThat(new String(expected, UTF_8).getBytes(UTF_8)).isEqualTo(expected);
    for (String tuning : Tunings.NAMES) {
      Pattern pattern = Tunings.compile(c.regex(), c.flags(), UNITS, tuning);
      assertThat(pattern.utf8Matcher(text).replaceAll("<$0>")).as(tuning).isEqualTo(expected);
    }
  }

  /** One index of literals, built from the trees for chars, serves both encodings. */
  @Property(tries = 300, seed = "2")
  void aSetFindsWhatItsPatternFinds(@ForAll("cases") Case c) {
    PatternSet set = PatternSet.compile(List.of(c.regex(), "other"), c.flags(), UNITS);
    ByteBuffer bytes = ByteBuffer.wrap(c.text().getBytes(UTF_8));
    assertThat(set.matching(bytes).get(0)).isEqualTo(set.pattern(0).utf8Matcher(bytes).find());
    assertThat(set.matching(c.text()).get(0)).isEqualTo(set.pattern(0).matcher(c.text()).find());
  }
}
