package dev.lockstep.agent.jdk;

import org.jspecify.annotations.Nullable;

/** Gives each pattern its route. */
public abstract class LockstepRouter {
  private static volatile @Nullable LockstepRouter installed;

  protected LockstepRouter() {}

  static @Nullable LockstepRouter available() {
    return LockstepGuard.isActive() ? null : installed;
  }

  /** Makes this the JVM's router. Only another of the agent's can take its place. */
  public final void install() {
    LockstepRouter current = installed;
    if (current != null && current.getClass().getClassLoader() != getClass().getClassLoader()) {
      throw new IllegalStateException("another router is installed");
    }
    installed = this;
  }

  /** While this is set, the JDK answers every search as it does without the agent. */
  protected final void standAside(boolean standsAside) {
    if (installed == this) {
      LockstepGuard.coverAllThreads(standsAside);
    }
  }

  /** The route of an equal pattern that was compiled earlier, or null. */
  protected abstract @Nullable LockstepRoute cached(String source, int flags);

  /**
   * The route of a pattern that the JDK has compiled, or null to leave it alone.
   *
   * @param pattern to be passed to the route's constructor
   * @param isNew whether it is being compiled now, so that it can still be refused
   */
  protected abstract @Nullable LockstepRoute route(
      Object pattern, String source, int flags, boolean isNew);
}
