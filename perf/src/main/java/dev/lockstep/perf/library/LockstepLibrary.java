package dev.lockstep.perf.library;

import dev.lockstep.Matcher;
import dev.lockstep.Options;
import dev.lockstep.Pattern;
import org.jspecify.annotations.Nullable;

/** Lockstep on Strings. */
final class LockstepLibrary extends StringLibrary<Pattern, Matcher> {
  /** Null for the defaults, so that {@code ColdStart} loads nothing of the library untimed. */
  private final @Nullable Options options;

  LockstepLibrary(@Nullable Options options) {
    this.options = options;
  }

  @Override
  public Pattern compile(String regex, int flags) {
    return compile(regex, flags, options);
  }

  /** Turns on backtracking for a pattern that is refused without it. */
  static Pattern compile(String regex, int flags, @Nullable Options options) {
    try {
      return options == null
          ? Pattern.compile(regex, flags)
          : Pattern.compile(regex, flags, options);
    } catch (IllegalArgumentException refusal) {
      Options given = options == null ? Options.defaults() : options;
      return Pattern.compile(regex, flags, given.withBacktracking(true));
    }
  }

  @Override
  public Matcher matcher(Pattern pattern, String text) {
    return pattern.matcher(text);
  }

  @Override
  public Matcher builderMatcher(Pattern pattern, StringBuilder builder, String text) {
    return pattern.matcher(builder);
  }

  @Override
  public Matcher reset(Matcher matcher, String text) {
    return matcher.reset(text);
  }

  @Override
  public boolean find(Matcher matcher) {
    return matcher.find();
  }

  @Override
  public boolean matches(Matcher matcher) {
    return matcher.matches();
  }

  @Override
  public boolean lookingAt(Matcher matcher) {
    return matcher.lookingAt();
  }

  @Override
  public int groupCount(Matcher matcher) {
    return matcher.groupCount();
  }

  @Override
  public int start(Matcher matcher, int group) {
    return matcher.start(group);
  }

  @Override
  public int end(Matcher matcher, int group) {
    return matcher.end(group);
  }

  @Override
  public String replaceAll(Matcher matcher, String replacement) {
    return matcher.replaceAll(replacement);
  }

  @Override
  public int split(Pattern pattern, String text) {
    return pattern.split(text).length;
  }
}
