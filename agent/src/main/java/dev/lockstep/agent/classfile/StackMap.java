package dev.lockstep.agent.classfile;

import static dev.lockstep.agent.classfile.ClassBytes.u2At;

/** The frames that tell the verifier the types at the target of each jump. */
public final class StackMap {
  static final String ATTRIBUTE = "StackMapTable";

  // The first type of each range of frames.
  private static final int ONE_OPERAND = 64;
  private static final int ONE_OPERAND_FAR = 247;
  private static final int SAME_FAR = 251;
  private static final int FULL = 255;

  private static final int INT = 1;
  private static final int OBJECT = 7;
  private static final int UNINITIALIZED = 8;

  /** The types at a point of a method. An operand that it holds is dropped there. */
  public record State(int frameType, ClassBytes types, boolean holdsOperand) {}

  private final byte[] file;
  private final int distance;
  private final ClassBytes out = new ClassBytes();
  private int at;

  private StackMap(byte[] file, int at, int distance) {
    this.file = file;
    this.at = at;
    this.distance = distance;
  }

  /** The method's parameters, and an int on the stack. */
  public static State withInt() {
    return new State(ONE_OPERAND_FAR, new ClassBytes().u1(INT), true);
  }

  /** The method's parameters, and an object of a class in the pool on the stack. */
  public static State withObject(int type) {
    return new State(ONE_OPERAND_FAR, new ClassBytes().u1(OBJECT).u2(type), true);
  }

  /** In a constructor without parameters, after {@code super()}. */
  public static State constructed(int thisClass) {
    return new State(FULL, new ClassBytes().u2(1).u1(OBJECT).u2(thisClass).u2(0), false);
  }

  /** The frames of a table, for code that has moved: a new object is named by where it is made. */
  static ClassBytes moved(byte[] file, int table, int distance) {
    StackMap map = new StackMap(file, table + 2, distance);
    for (int left = u2At(file, table); left > 0; left--) {
      map.copyFrame();
    }
    return map.out;
  }

  private void copyFrame() {
    int type = copyU1();
    if (type < ONE_OPERAND_FAR) {
      copyTypes(type < ONE_OPERAND ? 0 : 1);
      return;
    }
    copyU2(0);
    if (type == FULL) {
      copyTypes(copyU2(0));
      copyTypes(copyU2(0));
    } else {
      copyTypes(type == ONE_OPERAND_FAR ? 1 : type - SAME_FAR);
    }
  }

  private void copyTypes(int count) {
    for (int i = 0; i < count; i++) {
      int tag = copyU1();
      if (tag == OBJECT || tag == UNINITIALIZED) {
        copyU2(tag == OBJECT ? 0 : distance);
      }
    }
  }

  private int copyU1() {
    int value = file[at++] & 0xFF;
    out.u1(value);
    return value;
  }

  private int copyU2(int plus) {
    int value = u2At(file, at) + plus;
    at += 2;
    out.u2(value);
    return value;
  }
}
