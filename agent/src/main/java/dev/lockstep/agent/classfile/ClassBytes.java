package dev.lockstep.agent.classfile;

import java.io.ByteArrayOutputStream;

/** A part of a class file that is being written. */
public final class ClassBytes extends ByteArrayOutputStream {
  static int u2At(byte[] file, int at) {
    return (file[at] & 0xFF) << 8 | (file[at + 1] & 0xFF);
  }

  static int u4At(byte[] file, int at) {
    return u2At(file, at) << 16 | u2At(file, at + 2);
  }

  public ClassBytes u1(int value) {
    write(value);
    return this;
  }

  public ClassBytes u2(int value) {
    if (value >>> 16 != 0) {
      throw new IllegalArgumentException(value + " is too large for a class file");
    }
    return u1(value >> 8).u1(value);
  }

  ClassBytes u4(int value) {
    return u2(value >>> 16).u2(value & 0xFFFF);
  }

  ClassBytes copy(byte[] source, int from, int to) {
    write(source, from, to - from);
    return this;
  }

  public ClassBytes add(ClassBytes more) {
    return copy(more.buf, 0, more.count);
  }

  ClassBytes attribute(int name, ClassBytes body) {
    return u2(name).u4(body.count).add(body);
  }
}
