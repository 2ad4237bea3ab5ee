package dev.lockstep.agent.classfile;

import static dev.lockstep.agent.classfile.ClassBytes.u2At;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** The constants of a class file, and those added after them. All names are taken to be ASCII. */
public final class ConstantPool {
  static final int START = 8;

  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int CLASS = 7;
  private static final int FIELD = 9;
  private static final int METHOD = 10;
  private static final int NAME_AND_TYPE = 12;

  /** By tag: the size of a constant, without the text of a UTF8. It is 0 for an unknown tag. */
  private static final byte[] SIZES = {
    0, 3, 0, 5, 5, 9, 9, 3, 3, 5, 5, 5, 5, 0, 0, 4, 3, 5, 5, 3, 3
  };

  final int end;

  private final byte[] file;
  private final int[] offsets;
  private final ClassBytes added = new ClassBytes();
  private int count;

  ConstantPool(byte[] file) {
    this.file = file;
    this.count = u2At(file, START);
    this.offsets = new int[count];
    int at = START + 2;
    int index = 1;
    while (index < count) {
      int tag = file[at] & 0xFF;
      if (tag >= SIZES.length || SIZES[tag] == 0) {
        throw new IllegalArgumentException("a constant has the unknown tag " + tag);
      }
      offsets[index] = at;
      at += SIZES[tag] + (tag == UTF8 ? u2At(file, at + 1) : 0);
      index += tag == LONG || tag == DOUBLE ? 2 : 1;
    }
    this.end = at;
  }

  /** The text whose index stands at an offset of the file. */
  String textAt(int offset) {
    int at = offsets[u2At(file, offset)];
    return new String(file, at + 3, u2At(file, at + 1), ISO_8859_1);
  }

  /** Whether a number is the index of a field with this name. */
  boolean isField(int index, String name) {
    return index < offsets.length
        && file[offsets[index]] == FIELD
        && textAt(offsets[u2At(file, offsets[index] + 3)] + 1).equals(name);
  }

  int addText(String text) {
    added.u1(UTF8).u2(text.length()).writeBytes(text.getBytes(ISO_8859_1));
    return count++;
  }

  public int addClass(String name) {
    int text = addText(name);
    added.u1(CLASS).u2(text);
    return count++;
  }

  public int addField(int owner, String name, String descriptor) {
    return addPair(FIELD, owner, addPair(NAME_AND_TYPE, addText(name), addText(descriptor)));
  }

  public int addMethod(int owner, String name, String descriptor) {
    return addPair(METHOD, owner, addPair(NAME_AND_TYPE, addText(name), addText(descriptor)));
  }

  private int addPair(int tag, int first, int second) {
    added.u1(tag).u2(first).u2(second);
    return count++;
  }

  void writeTo(ClassBytes out) {
    out.u2(count).copy(file, START + 2, end).add(added);
  }
}
