package dev.lockstep.perf;

import dev.lockstep.Matcher;
import dev.lockstep.Options;
import dev.lockstep.Pattern;

/** Lockstep on Strings. */
final class LockstepLibrary extends StringLibrary<Pattern, Matcher> {
  private final Options options;

  LockstepLibrary(Options options) {
    this.options = options;
  }

  @Override
  public Pattern compile(String regex, int flags) {
    return Pattern.compile(regex, flags, options);
  }

  @Override
  public Matcher matcher(Pattern pattern, String text) {
    return pattern.matcher(text);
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
  public String bracket(Matcher matcher) {
    return matcher.replaceAll("<$0>");
  }

  @Override
  public int split(Pattern pattern, String text) {
    return pattern.split(text).length;
  }
}
