package dev.lockstep.unicode;

import org.jspecify.annotations.Nullable;

/**
 * Makes Java's properties and case folding follow the running JDK's version of Unicode. It changes
 * every pattern, so it is for the agent, which has a copy of the engine to itself.
 */
public final class RunningJdk {
  /** Knows the members of the running JDK's properties. */
  public interface Members {
    /**
     * The members of a property.
     *
     * @param property the name in {@code \p{...}}, or {@link #CASED}
     * @param bundled its members in the version of Unicode that the engine carries
     */
    CodePointSet of(String property, CodePointSet bundled);
  }

  /** Stands for what {@code \p{IsLowercase}} matches when case is ignored. */
  public static final String CASED = "Iscased";

  private static volatile @Nullable Members members;

  private RunningJdk() {}

  /** Sets are cached, so this must come before the first pattern. */
  public static void follow(Members jdk) {
    members = jdk;
  }

  static @Nullable Members members() {
    return members;
  }
}
