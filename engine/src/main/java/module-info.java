/** A linear-time regular expression engine with the API of {@code java.util.regex}. */
@SuppressWarnings("requires-automatic") // fastutil-core has no module descriptor.
module dev.lockstep {
  requires it.unimi.dsi.fastutil.core;
  requires static org.jspecify;

  exports dev.lockstep;
}
