package dev.lockstep.literal.sieve;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes sieves on the Vector API, which the rest of the engine is compiled without. */
public abstract class Simd {
  /** Set this system property to {@code false} to leave the Vector API unused. */
  private static final String SWITCH = "dev.lockstep.vector";

  /** Before this release a shuffle checks its indexes, and the scalar scanners are faster. */
  private static final int FIRST_FAST_JDK = 24;

  private static final class Holder {
    static final @Nullable Simd PREFERRED = wins() ? load() : null;
  }

  /** The Vector API, if this JVM has it and runs it well. */
  public static @Nullable Simd preferred() {
    return Holder.PREFERRED;
  }

  private static boolean wins() {
    return Runtime.version().feature() >= FIRST_FAST_JDK
        && !"false".equals(System.getProperty(SWITCH));
  }

  /** The Vector API, if this JVM has it. */
  public static @Nullable Simd load() {
    Optional<Module> vectors = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (vectors.isEmpty()) {
      return null;
    }
    try {
      Simd.class.getModule().addReads(vectors.get());
      Simd simd =
          Class.forName(Simd.class.getPackageName() + ".VectorSimd")
              .asSubclass(Simd.class)
              .getDeclaredConstructor()
              .newInstance();
      return simd.vectorBytes() >= 16 ? simd : null;
    } catch (ReflectiveOperationException | LinkageError e) {
      // The API is still incubating, and may have changed.
      return null;
    }
  }

  /** The size of a vector, at most {@link Sieve#MAX_LANES}. */
  public abstract int vectorBytes();

  public abstract Sieve<byte[]> pair(PairSieve pair);

  /** The tables have a lane for each byte of a vector. */
  public abstract Sieve<byte[]> teddyForBytes(Teddy teddy);

  /** The tables have a lane for each char of a vector. */
  public abstract Sieve<char[]> teddyForChars(Teddy teddy);
}
