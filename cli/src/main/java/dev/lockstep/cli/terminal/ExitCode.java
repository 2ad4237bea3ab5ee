package dev.lockstep.cli.terminal;

/** The exit codes of every command; they are grep's. */
public final class ExitCode {
  public static final int OK = 0;

  /** The command ran, and its answer is no: nothing matched, or a check found a fault. */
  public static final int NEGATIVE = 1;

  public static final int ERROR = 2;

  /** What a shell reports for a process that SIGPIPE ended. */
  static final int CLOSED_PIPE = 141;

  private ExitCode() {}
}
