package dev.lockstep.fuzz.internal.trial;

import dev.lockstep.Matcher;
import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.PatternSyntaxException;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.fuzz.internal.generate.CaseKinds;
import dev.lockstep.syntax.tree.Tree;
import java.nio.CharBuffer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A pattern as Lockstep compiles it under one tuning. The cases of a batch share it. */
public final class TunedPattern {
  private static final AnyMatcher.Api API = new AnyMatcher.Api(Pattern.class, Matcher.class);

  private static final Duration RUNAWAY = Duration.ofSeconds(1);

  /** The pattern; its text means nothing. */
  public final Case source;

  public final String tuning;
  private @Nullable Pattern pattern;
  private @Nullable Tree tree;
  private @Nullable Throwable failure;

  public TunedPattern(Case source, String tuning) {
    this.source = source;
    this.tuning = tuning;
    try {
      pattern = compile(source.regex(), source.flags());
      tree = CaseKinds.tree(source);
    } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
      pattern = null;
      failure = thrown;
    }
  }

  private Pattern compile(String regex, int flags) {
    Options options = Options.defaults().withSyntax(source.syntax()).withBacktracking(true);
    Pattern compiled = Tunings.compile(regex, flags, options, tuning);
    // The default stop takes half a minute or more, and a step limit would turn off the race.
    return compiled.isLinear()
        ? compiled
        : Tunings.compile(regex, flags, options.withTimeout(RUNAWAY), tuning);
  }

  /** The tree, unless compiling failed. */
  public @Nullable Tree tree() {
    return tree;
  }

  public @Nullable PatternSyntaxException refusal() {
    return failure instanceof PatternSyntaxException refusal ? refusal : null;
  }

  /** What compiling threw, if that was no refusal. */
  public @Nullable Throwable crash() {
    return failure instanceof PatternSyntaxException ? null : failure;
  }

  /** A matcher over a text, unless compiling failed. A later text is no String, for variety. */
  @Nullable AnyMatcher open(String text) {
    if (pattern == null) {
      return null;
    }
    return new AnyMatcher(
        API,
        pattern,
        pattern.matcher(text),
        text,
        regex -> compile(regex, 0),
        input -> input.equals(text) ? input : CharBuffer.wrap(input));
  }
}
