package dev.lockstep.bytecode;

import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.HashMap;
import java.util.Map;

/** Bytes of generated classes, each refunded once the collector has found its holder dead. */
final class CodeBudget {
  /** What any class costs, as bytes of class file. */
  private static final int OVERHEAD = 2 << 10;

  private final ReferenceQueue<Object> dead = new ReferenceQueue<>();
  private final Map<Reference<?>, Integer> charges = new HashMap<>();
  private long room;

  CodeBudget(long bytes) {
    this.room = bytes;
  }

  synchronized boolean hasRoom() {
    for (Reference<?> holder = dead.poll(); holder != null; holder = dead.poll()) {
      Integer charge = charges.remove(holder);
      room += charge == null ? 0 : charge;
    }
    return room > 0;
  }

  synchronized void charge(Object holder, int classBytes) {
    charges.put(new PhantomReference<>(holder, dead), classBytes + OVERHEAD);
    room -= classBytes + OVERHEAD;
  }
}
