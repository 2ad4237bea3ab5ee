package dev.lockstep.agent.install;

/** The running JDK is not built as the agent expects. */
final class UnknownJdk extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnknownJdk(String why) {
    super(why);
  }
}
