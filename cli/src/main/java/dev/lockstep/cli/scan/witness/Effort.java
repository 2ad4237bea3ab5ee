package dev.lockstep.cli.scan.witness;

/** A budget of work. It is counted, not timed, so that a scan's result does not depend on load. */
public final class Effort {
  /** The budget has run out. The message says which. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Exhausted(String reason) {
      super(reason, null, false, false);
    }

    public String reason() {
      return String.valueOf(getMessage());
    }
  }

  private final long limit;
  private final String reason;
  private long spent;

  /** The reason tells the user what it means that this budget has run out. */
  public Effort(long limit, String reason) {
    this.limit = limit;
    this.reason = reason;
  }

  public void spend(long work) {
    spent += work;
    if (spent > limit) {
      throw new Exhausted(reason);
    }
  }

  public long spent() {
    return spent;
  }
}
