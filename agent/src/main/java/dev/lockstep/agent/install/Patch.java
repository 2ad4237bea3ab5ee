package dev.lockstep.agent.install;

import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;

/** A change to one class of the JDK, which knows how many places it must find there. */
abstract class Patch extends ClassVisitor {
  private final int expectedSites;
  private int sites;

  Patch(ClassVisitor next, int expectedSites) {
    super(Opcodes.ASM9, next);
    this.expectedSites = expectedSites;
  }

  final void countSite() {
    sites++;
  }

  final void requireComplete(Class<?> type) {
    if (sites != expectedSites) {
      throw new UnknownJdk(
          type.getName() + " has " + sites + " of the " + expectedSites + " places to change");
    }
  }
}
