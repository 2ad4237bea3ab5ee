package dev.lockstep.cli.scan.usage;

/**
 * A pattern and what is done with it, which together decide whether a text can make it slow.
 *
 * @param flags those of {@code java.util.regex.Pattern}
 */
public record Usage(String regex, int flags, Call call) {
  public Usage withCall(Call other) {
    return new Usage(regex, flags, other);
  }

  public Usage withRegex(String other) {
    return new Usage(other, flags, call);
  }
}
