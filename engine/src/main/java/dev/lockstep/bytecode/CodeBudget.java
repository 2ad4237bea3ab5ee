package dev.lockstep.bytecode;

import java.lang.invoke.MethodHandles;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.HashMap;
import java.util.Map;

/**
 * Bounds the generated classes that are loaded at one time, and so the metaspace and the code cache
 * that they take. A class is refunded once the collector has found it dead.
 */
final class CodeBudget {
  /** About a thousand ordinary patterns. */
  static final CodeBudget SHARED = new CodeBudget(4 << 20);

  /** What any class costs, as bytes of class file. */
  private static final int OVERHEAD = 2 << 10;

  private final ReferenceQueue<Class<?>> unloaded = new ReferenceQueue<>();
  private final Map<Reference<?>, Integer> charges = new HashMap<>();
  private long room;

  CodeBudget(long bytes) {
    this.room = bytes;
  }

  synchronized boolean hasRoom() {
    for (Reference<?> dead = unloaded.poll(); dead != null; dead = unloaded.poll()) {
      Integer charge = charges.remove(dead);
      room += charge == null ? 0 : charge;
    }
    return room > 0;
  }

  /** Defines and initializes a hidden class, unless the budget is used up. */
  synchronized void define(MethodHandles.Lookup lookup, byte[] classFile, Object data)
      throws IllegalAccessException {
    if (hasRoom()) {
      Class<?> type = lookup.defineHiddenClassWithClassData(classFile, data, true).lookupClass();
      charges.put(new PhantomReference<>(type, unloaded), classFile.length + OVERHEAD);
      room -= classFile.length + OVERHEAD;
    }
  }
}
