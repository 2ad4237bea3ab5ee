package dev.lockstep.perf.library;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;

/** RE2/J. It has no flag for Unicode classes, so it may answer such workloads differently. */
final class Re2jLibrary extends StringLibrary<Pattern, Matcher> {
  @Override
  public Pattern compile(String regex, int flags) {
    return Pattern.compile(
        regex,
        ((flags & java.util.regex.Pattern.CASE_INSENSITIVE) == 0 ? 0 : Pattern.CASE_INSENSITIVE)
            | ((flags & java.util.regex.Pattern.MULTILINE) == 0 ? 0 : Pattern.MULTILINE)
            | ((flags & java.util.regex.Pattern.DOTALL) == 0 ? 0 : Pattern.DOTALL));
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
