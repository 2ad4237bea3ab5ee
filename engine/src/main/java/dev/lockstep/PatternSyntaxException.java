package dev.lockstep;

import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.text.Excerpt;

/**
 * A pattern was refused. Code that catches the JDK's exception of this name catches this one too.
 *
 * <p>The message says what is wrong and what to write or set instead, and points at the place. It
 * is short and free of the pattern's control characters, so it is safe to log.
 */
public final class PatternSyntaxException extends java.util.regex.PatternSyntaxException {
  private static final long serialVersionUID = 1;

  /** Why a pattern can be refused. Later releases may add to the reasons. */
  public enum Reason {
    /** It breaks the rules of its syntax. */
    MALFORMED,
    /** It uses a construct that Lockstep lacks, or one that belongs to another syntax. */
    UNSUPPORTED,
    /** It is not regular, and {@link Options#withBacktracking} is off. */
    NEEDS_BACKTRACKING,
    /** A count is over {@link Options#maxRepeat}. */
    REPEAT_TOO_LARGE,
    /** It is longer than {@link Options#maxPatternLength}. */
    PATTERN_TOO_LONG,
    /**
     * It nests deeper than {@link Options#maxNesting}, or nests over 100 lookarounds and atomic
     * groups.
     */
    NESTING_TOO_DEEP,
    /** It would cost more than {@link Options#maxProgramSize}. */
    PROGRAM_TOO_LARGE,
    /** It has more groups than {@link Options#maxGroups}. */
    TOO_MANY_GROUPS
  }

  /** Why the pattern was refused. */
  private final Reason reason;

  /** How many chars at the end of the description are advice about options. */
  private final int optionAdviceLength;

  /** One more than {@link #patternIndex}, so that a serialized exception without it has none. */
  private int patternNumber;

  private PatternSyntaxException(
      Reason reason, String description, int optionAdviceLength, String pattern, int index) {
    super(description, pattern, index);
    this.reason = reason;
    this.optionAdviceLength = optionAdviceLength;
  }

  static PatternSyntaxException of(Refusal refusal, String pattern) {
    Reason reason = Reason.valueOf(refusal.reason().name());
    String message = refusal.getMessage();
    int adviceLength = message.length() - refusal.description().length();
    return new PatternSyntaxException(reason, message, adviceLength, pattern, refusal.index());
  }

  /** The same refusal, for the pattern at an index of a set. */
  PatternSyntaxException inPattern(int indexInSet) {
    String description = "Pattern " + indexInSet + ": " + getDescription();
    PatternSyntaxException named =
        new PatternSyntaxException(
            reason, description, optionAdviceLength, getPattern(), getIndex());
    named.patternNumber = indexInSet + 1;
    return named;
  }

  /** Returns why the pattern was refused. */
  public Reason reason() {
    return reason;
  }

  /** Returns the index of the pattern in the list given to {@link PatternSet}, or else -1. */
  public int patternIndex() {
    return patternNumber - 1;
  }

  /** Returns the description, the part of the pattern around the fault, and a caret under that. */
  @Override
  public String getMessage() {
    return message(getDescription());
  }

  /**
   * Returns the message for an author who can change the pattern but not the {@link Options}, such
   * as a service's tenant. It names no option.
   */
  public String messageForAuthor() {
    String description = getDescription();
    return message(description.substring(0, description.length() - optionAdviceLength));
  }

  private String message(String description) {
    return Excerpt.abridged(description)
        + (getIndex() < 0 ? "" : " (at index " + getIndex() + ")")
        + System.lineSeparator()
        + Excerpt.withCaret(getPattern(), getIndex());
  }
}
