package dev.lockstep.syntax.source;

/** A pattern that is not accepted. The message says what to write or set instead. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why a pattern was refused. */
  public enum Reason {
    /** It breaks the rules of its syntax. */
    MALFORMED,
    /** It uses a construct that is recognised but not implemented, or is of another syntax. */
    UNSUPPORTED,
    /** It is not regular, and backtracking is off. */
    NEEDS_BACKTRACKING,
    REPEAT_TOO_LARGE,
    PATTERN_TOO_LONG,
    NESTING_TOO_DEEP,
    PROGRAM_TOO_LARGE,
    TOO_MANY_GROUPS
  }

  private final Reason reason;
  private final int index;
  private final String description;
  private final String optionAdvice;

  public Refusal(Reason reason, int index, String description) {
    this(reason, index, description, "");
  }

  private Refusal(Reason reason, int index, String description, String optionAdvice) {
    // The API turns this into an exception of its own, so a stack trace would be wasted.
    super(description, null, false, false);
    this.reason = reason;
    this.index = index;
    this.description = description;
    this.optionAdvice = optionAdvice;
  }

  /** The same refusal, ending in advice that only the one who sets the options can follow. */
  public Refusal withOptionAdvice(String advice) {
    return new Refusal(reason, index, description, advice);
  }

  /** The message without that advice. */
  public String description() {
    return description;
  }

  public Reason reason() {
    return reason;
  }

  /** Where the fault is, as an index of the pattern's chars; at most its length. */
  public int index() {
    return index;
  }

  @Override
  public String getMessage() {
    return description + optionAdvice;
  }
}
