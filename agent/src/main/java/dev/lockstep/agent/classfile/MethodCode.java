package dev.lockstep.agent.classfile;

import static dev.lockstep.agent.classfile.ClassBytes.u2At;
import static dev.lockstep.agent.classfile.ClassBytes.u4At;

import java.util.Arrays;

/**
 * A method's code. Its own instructions keep their distances, so no jump needs a change: new ones
 * go before them, after them, or in the place of as many bytes.
 */
public final class MethodCode {
  public static final int NOP = 0x00;
  public static final int ILOAD = 0x15;
  public static final int ALOAD_0 = 0x2A;
  public static final int POP = 0x57;
  public static final int DUP = 0x59;
  public static final int DUP2 = 0x5C;
  public static final int SWAP = 0x5F;
  public static final int IFEQ = 0x99;
  public static final int IFLT = 0x9B;
  public static final int IRETURN = 0xAC;
  public static final int RETURN = 0xB1;
  public static final int GETFIELD = 0xB4;
  public static final int PUTFIELD = 0xB5;
  public static final int INVOKESPECIAL = 0xB7;
  public static final int INVOKESTATIC = 0xB8;
  public static final int NEWARRAY = 0xBC;
  public static final int ANEWARRAY = 0xBD;
  public static final int INSTANCEOF = 0xC1;
  public static final int IFNULL = 0xC6;

  /** The most operands that new code may add to the stack. */
  private static final int EXTRA_STACK = 4;

  /** Where its attribute begins in the file. */
  final int start;

  private final byte[] file;
  private final ConstantPool pool;
  private final byte[] code;
  private final int handlersStart;

  private final ClassBytes prologue = new ClassBytes();
  private final ClassBytes epilogue = new ClassBytes();
  private final ClassBytes prologueFrame = new ClassBytes();
  private int framesName;

  MethodCode(byte[] file, int start, ConstantPool pool) {
    this.file = file;
    this.start = start;
    this.pool = pool;
    this.handlersStart = start + 14 + u4At(file, start + 10);
    this.code = Arrays.copyOfRange(file, start + 14, handlersStart);
  }

  /**
   * Begins the method with a test and a branch. If that is not taken, the shortcut runs, and must
   * return. Otherwise the method goes on with its own code, in one of {@link StackMap}'s states.
   */
  public void addShortcut(
      ClassBytes test, int branch, ClassBytes shortcut, StackMap.State otherwise) {
    // A switch is aligned to four bytes from the start of its method.
    for (int size = test.size() + 3 + shortcut.size() + 1; size % 4 != 0; size++) {
      prologue.u1(NOP);
    }
    prologue.add(test).u1(branch).u2(3 + shortcut.size()).add(shortcut);
    // With this frame on the last byte, the distance to the method's own first frame is as it was.
    prologueFrame.u1(otherwise.frameType()).u2(prologue.size()).add(otherwise.types());
    prologue.u1(otherwise.holdsOperand() ? POP : NOP);
    framesName = pool.addText(StackMap.ATTRIBUTE);
  }

  /** Adds straight code before the {@code return} that ends the method, if one does. */
  public boolean addBeforeLastReturn(ClassBytes instructions) {
    if (opcodeAt(code.length - 1) != RETURN) {
      return false;
    }
    code[code.length - 1] = NOP;
    epilogue.add(instructions).u1(RETURN);
    return true;
  }

  /**
   * Takes {@code super()} from the start of a constructor, or returns nothing if it is not there.
   */
  public ClassBytes takeSuperCall() {
    ClassBytes call = new ClassBytes();
    if (opcodeAt(0) == ALOAD_0 && opcodeAt(1) == INVOKESPECIAL) {
      call.copy(code, 0, 4);
      Arrays.fill(code, 0, 4, (byte) NOP);
    }
    return call;
  }

  /**
   * Wherever an array is made whose length is a field, calls a static method with the field's
   * object instead. Returns the number of places.
   */
  public int replaceNewArray(String lengthField, int method) {
    int places = 0;
    for (int at = 0; at + 6 < code.length; at++) {
      int maker = opcodeAt(at + 3);
      if (opcodeAt(at) == GETFIELD
          && (maker == NEWARRAY || maker == ANEWARRAY)
          && pool.isField(u2At(code, at + 1), lengthField)) {
        Arrays.fill(code, at, at + (maker == NEWARRAY ? 5 : 6), (byte) NOP);
        System.arraycopy(
            new ClassBytes().u1(INVOKESTATIC).u2(method).toByteArray(), 0, code, at, 3);
        places++;
      }
    }
    return places;
  }

  private int opcodeAt(int offset) {
    return code[offset] & 0xFF;
  }

  void writeTo(ClassBytes out) {
    ClassBytes body =
        new ClassBytes().u2(u2At(file, start + 6) + EXTRA_STACK).u2(u2At(file, start + 8));
    body.u4(prologue.size() + code.length + epilogue.size());
    body.add(prologue).copy(code, 0, code.length).add(epilogue);
    writeAttributes(body, copyTable(body, handlersStart, 3));
    out.attribute(u2At(file, start), body);
  }

  /** It keeps the frames and the line numbers. The others name locals, for debuggers and tools. */
  private void writeAttributes(ClassBytes body, int from) {
    ClassBytes kept = new ClassBytes();
    int count = 0;
    int frameCount = 0;
    ClassBytes frames = new ClassBytes();
    int at = from + 2;
    for (int left = u2At(file, from); left > 0; left--) {
      String name = pool.textAt(at);
      if (name.equals("LineNumberTable")) {
        ClassBytes lines = new ClassBytes();
        copyTable(lines, at + 6, 1);
        kept.attribute(u2At(file, at), lines);
        count++;
      } else if (name.equals(StackMap.ATTRIBUTE)) {
        framesName = u2At(file, at);
        frameCount = u2At(file, at + 6);
        frames = StackMap.moved(file, at + 6, prologue.size());
      }
      at = ClassFile.afterAttribute(file, at);
    }
    if (framesName != 0) {
      frameCount += prologue.size() > 0 ? 1 : 0;
      kept.attribute(framesName, new ClassBytes().u2(frameCount).add(prologueFrame).add(frames));
      count++;
    }
    body.u2(count).add(kept);
  }

  /**
   * Copies a table whose rows hold some offsets in the code and one other number; gives its end.
   */
  private int copyTable(ClassBytes out, int from, int offsetsInRow) {
    int rows = u2At(file, from);
    int cells = rows * (offsetsInRow + 1);
    out.u2(rows);
    for (int cell = 1; cell <= cells; cell++) {
      out.u2(u2At(file, from + 2 * cell) + (cell % (offsetsInRow + 1) == 0 ? 0 : prologue.size()));
    }
    return from + 2 + 2 * cells;
  }
}
