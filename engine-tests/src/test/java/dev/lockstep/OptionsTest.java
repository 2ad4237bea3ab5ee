package dev.lockstep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class OptionsTest {
  private static final Options DEFAULTS = Options.defaults();

  private record Change<T>(
      BiFunction<Options, T, Options> with, Function<Options, T> get, T value) {
    Options applyTo(Options options) {
      return with.apply(options, value);
    }
  }

  private static final List<Change<?>> CHANGES =
      List.of(
          new Change<>(Options::withSyntax, Options::syntax, Syntax.PERL),
          new Change<>(Options::withBacktracking, Options::backtracking, true),
          new Change<>(Options::withUngreedy, Options::ungreedy, true),
          new Change<>(Options::withLazyPossessiveSuffix, Options::lazyPossessiveSuffix, true),
          new Change<>(Options::withLegacyWordBoundary, Options::legacyWordBoundary, true),
          new Change<>(Options::withMaxRepeat, Options::maxRepeat, 101),
          new Change<>(Options::withMaxPatternLength, Options::maxPatternLength, 102),
          new Change<>(Options::withMaxNesting, Options::maxNesting, 103),
          new Change<>(Options::withMaxProgramSize, Options::maxProgramSize, 104),
          new Change<>(Options::withMaxGroups, Options::maxGroups, 105),
          new Change<>(Options::withMaxSteps, Options::maxSteps, 106_000L),
          new Change<>(Options::withTimeout, Options::timeout, Duration.ofSeconds(107)),
          new Change<>(Options::withInterruptible, Options::interruptible, true),
          new Change<>(Options::withMaxOutputLength, Options::maxOutputLength, 108),
          new Change<>(Options::withMaxCacheBytes, Options::maxCacheBytes, 109L),
          new Change<>(Options::withMaxMatchMemory, Options::maxMatchMemory, 110_000L),
          new Change<>(Options::withBytecode, Options::bytecode, false));

  /** Options in which every value differs from its default. */
  static Options allChanged() {
    Options options = DEFAULTS;
    for (Change<?> change : CHANGES) {
      options = change.applyTo(options);
    }
    return options;
  }

  @Test
  void eachOptionChangesItselfAlone() {
    assertThat(CHANGES).hasSameSizeAs(Setting.values());
    for (Change<?> change : CHANGES) {
      Options changed = change.applyTo(DEFAULTS);
      assertThat(changed).isNotEqualTo(DEFAULTS).isEqualTo(change.applyTo(DEFAULTS));
      assertThat(changed).hasSameHashCodeAs(change.applyTo(DEFAULTS));
      for (Change<?> other : CHANGES) {
        Object expected = other.equals(change) ? change.value() : other.get().apply(DEFAULTS);
        assertThat(other.get().apply(changed)).isEqualTo(expected);
      }
    }
  }

  @Test
  void valuesOutOfRangeAreRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DEFAULTS.withMaxRepeat(100_000))
        .withMessage("maxRepeat must be at least 1 and at most 99999, but is 100000");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DEFAULTS.withMaxSteps(0))
        .withMessage("maxSteps must be at least 1, but is 0");
    assertThatIllegalArgumentException().isThrownBy(() -> DEFAULTS.withMaxGroups(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> DEFAULTS.withTimeout(Duration.ZERO));
    assertThatNullPointerException().isThrownBy(() -> DEFAULTS.withSyntax(null));
  }

  @Test
  void theLargestValueLiftsAMatchLimit() {
    Options lifted =
        DEFAULTS
            .withMaxSteps(Long.MAX_VALUE)
            .withTimeout(ChronoUnit.FOREVER.getDuration())
            .withMaxOutputLength(Integer.MAX_VALUE);
    assertThat(lifted).isEqualTo(DEFAULTS);
  }

  @Test
  void untrustedTightensEveryLimit() {
    Options untrusted = Options.untrusted();
    assertThat(untrusted.interruptible()).isTrue();
    assertThat(untrusted.timeout()).isEqualTo(Duration.ofSeconds(1));
    assertThat(Setting.values())
        .filteredOn(setting -> setting.key().startsWith("max"))
        .hasSize(9)
        .allMatch(setting -> untrusted.get(setting) < DEFAULTS.get(setting));
  }

  @Test
  void toStringShowsWhatWasChanged() {
    assertThat(DEFAULTS.withSyntax(Syntax.RE2).withUngreedy(true).withMaxSteps(5))
        .hasToString("Options[syntax=RE2, ungreedy=true, maxSteps=5]");
  }
}
