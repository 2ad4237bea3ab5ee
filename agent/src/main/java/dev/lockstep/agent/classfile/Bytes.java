package dev.lockstep.agent.classfile;

import java.io.ByteArrayOutputStream;

/** A part of a class file that is being written. */
public final class Bytes extends ByteArrayOutputStream {
  static int u2At(byte[] file, int at) {
    return (file[at] & 0xFF) << 8 | (file[at + 1] & 0xFF);
  }

  static int u4At(byte[] file, int at) {
    return u2At(file, at) << 16 | u2At(file, at + 2);
  }

  public Bytes u1(int value) {
    write(value);
    return this;
  }

  public Bytes u2(int value) {
    if (value >>> 16 != 0) {
      throw new IllegalArgumentException(value + " is too large for a class file");
    }
    return u1(value >> 8).u1(value);
  }

  Bytes u4(int value) {
    return u2(value >>> 16).u2(value & 0xFFFF);
  }

  Bytes copy(byte[] source, int from, int to) {
    write(source, from, to - from);
    return this;
  }

  public Bytes add(Bytes more) {
    return copy(more.buf, 0, more.count);
  }

  Bytes attribute(int name, Bytes body) {
    return u2(name).u4(body.count).add(body);
  }
}
