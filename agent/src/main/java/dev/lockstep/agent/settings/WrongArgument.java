package dev.lockstep.agent.settings;

/** An argument of the agent cannot be used. The message says what to write instead. */
public final class WrongArgument extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String message;

  public WrongArgument(String argument, String why) {
    this.message = "wrong argument '" + argument + "': " + why;
  }

  @Override
  public String getMessage() {
    return message;
  }
}
