package dev.lockstep.agent.install;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Adds the agent's classes to {@code java.util.regex}. */
final class AddedClasses {
  private static final String[] CLASSES = {
    "LockstepGuard",
    "LockstepMeter$Stop",
    "LockstepMeter",
    "LockstepCheckpoint",
    "LockstepNodes",
    "LockstepPastSearch",
    "LockstepMatcherState",
    "LockstepRoute",
    "LockstepRouter",
    "LockstepReceipt",
    "LockstepBridge"
  };

  private AddedClasses() {}

  /**
   * The package is opened only to a class loader that is dropped on return. So no code keeps the
   * access, and none can borrow it from the agent.
   */
  static void define(Instrumentation instrumentation)
      throws IOException, ReflectiveOperationException {
    Class<?> key = new KeyLoader().define(read(Key.class.getName().replace('.', '/')));
    instrumentation.redefineModule(
        Pattern.class.getModule(),
        Set.of(),
        Map.of(),
        Map.of(Pattern.class.getPackageName(), Set.of(key.getModule())),
        Set.of(),
        Map.of());
    MethodHandles.Lookup own = (MethodHandles.Lookup) key.getMethod("lookup").invoke(null);
    MethodHandles.Lookup inside = MethodHandles.privateLookupIn(Pattern.class, own);
    for (String name : CLASSES) {
      inside.defineClass(read(JdkInternals.PACKAGE + name));
    }
  }

  private static byte[] read(String className) throws IOException {
    try (InputStream in =
        AddedClasses.class.getClassLoader().getResourceAsStream(className + ".class")) {
      return Objects.requireNonNull(in, className).readAllBytes();
    }
  }

  /** Hands out the access of whichever loader defined it. */
  public static final class Key {
    private Key() {}

    public static MethodHandles.Lookup lookup() {
      return MethodHandles.lookup();
    }
  }

  private static final class KeyLoader extends ClassLoader {
    KeyLoader() {
      super(null);
    }

    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }
}
