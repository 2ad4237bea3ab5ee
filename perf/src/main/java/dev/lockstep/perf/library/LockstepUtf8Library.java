package dev.lockstep.perf.library;

import dev.lockstep.Pattern;
import dev.lockstep.Utf8Matcher;

/** Lockstep on bytes. */
final class LockstepUtf8Library extends ByteLibrary<Pattern, Utf8Matcher> {
  @Override
  public Pattern compile(String regex, int flags) {
    return LockstepLibrary.compile(regex, flags, null);
  }

  @Override
  public Utf8Matcher matcher(Pattern pattern, byte[] text) {
    return pattern.utf8Matcher(text, 0, text.length);
  }

  @Override
  public Utf8Matcher reset(Utf8Matcher matcher, byte[] text) {
    return matcher.reset(text, 0, text.length);
  }

  @Override
  public boolean find(Utf8Matcher matcher) {
    return matcher.find();
  }

  @Override
  public boolean matches(Utf8Matcher matcher) {
    return matcher.matches();
  }

  @Override
  public boolean lookingAt(Utf8Matcher matcher) {
    return matcher.lookingAt();
  }

  @Override
  public int groupCount(Utf8Matcher matcher) {
    return matcher.groupCount();
  }

  @Override
  public int start(Utf8Matcher matcher, int group) {
    return matcher.start(group);
  }

  @Override
  public int end(Utf8Matcher matcher, int group) {
    return matcher.end(group);
  }

  @Override
  public byte[] replaceAll(Utf8Matcher matcher, String replacement) {
    return matcher.replaceAll(replacement);
  }

  @Override
  public int split(Pattern pattern, byte[] text) {
    return matcher(pattern, text).split().size();
  }
}
