package dev.lockstep.agent.jdk;

import org.jspecify.annotations.Nullable;

/** Gives each pattern its route. */
public abstract class LockstepRouter {
  private static volatile @Nullable LockstepRouter installed;

  protected LockstepRouter() {}

  static @Nullable LockstepRouter available() {
    LockstepRouter router = installed;
    return router != null && router.isAvailable() ? router : null;
  }

  /** Makes this the JVM's router. Only one of the same class can take its place. */
  public final void install() {
    LockstepRouter current = installed;
    if (current != null && current.getClass() != getClass()) {
      throw new IllegalStateException("another router is installed");
    }
    installed = this;
  }

  /** Whether the current thread may ask for routes now. If not, the JDK answers its searches. */
  protected abstract boolean isAvailable();

  /** The route of an equal pattern that was compiled earlier, or null. */
  protected abstract @Nullable LockstepRoute cached(String source, int flags);

  /**
   * The route of a pattern that the JDK has compiled.
   *
   * @param pattern to be passed to the route's constructor
   */
  protected abstract LockstepRoute route(Object pattern, String source, int flags);
}
