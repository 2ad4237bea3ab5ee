/** A linear-time regular expression engine with the API of {@code java.util.regex}. */
module dev.lockstep {
  requires static org.jspecify;

  exports dev.lockstep;
}
