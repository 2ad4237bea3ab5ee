package dev.lockstep.agent.classfile;

import static dev.lockstep.agent.classfile.ClassBytes.u2At;
import static dev.lockstep.agent.classfile.ClassBytes.u4At;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A class whose methods may be changed. All else is copied as it is. */
public final class ClassFile {
  /** A field's declaration. */
  public record Field(int access, String name, String descriptor) {}

  public final ConstantPool pool;

  private final byte[] file;
  private final int fieldsStart;
  private final int[] methodStarts;
  private final @Nullable MethodCode[] changed;

  public ClassFile(byte[] file) {
    this.file = file;
    this.pool = new ConstantPool(file);
    this.fieldsStart = pool.end + 8 + 2 * u2At(file, pool.end + 6);
    int at = fieldsStart + 2;
    for (int left = u2At(file, fieldsStart); left > 0; left--) {
      at = afterMember(at);
    }
    this.methodStarts = new int[u2At(file, at)];
    this.changed = new MethodCode[methodStarts.length];
    at += 2;
    for (int i = 0; i < methodStarts.length; i++) {
      methodStarts[i] = at;
      at = afterMember(at);
    }
  }

  static int afterAttribute(byte[] file, int start) {
    return start + 6 + u4At(file, start + 2);
  }

  private int afterMember(int start) {
    int at = start + 8;
    for (int left = u2At(file, start + 6); left > 0; left--) {
      at = afterAttribute(file, at);
    }
    return at;
  }

  /** The index of this class in its pool. */
  public int thisClass() {
    return u2At(file, pool.end + 2);
  }

  public List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    int at = fieldsStart + 2;
    for (int left = u2At(file, fieldsStart); left > 0; left--) {
      fields.add(new Field(u2At(file, at), pool.textAt(at + 2), pool.textAt(at + 4)));
      at = afterMember(at);
    }
    return fields;
  }

  /** The code of a method, to be changed, or null if there is none. */
  public @Nullable MethodCode code(String name, String descriptor) {
    for (int i = 0; i < methodStarts.length; i++) {
      int start = methodStarts[i];
      if (pool.textAt(start + 2).equals(name) && pool.textAt(start + 4).equals(descriptor)) {
        int end = afterMember(start);
        for (int at = start + 8; at < end && changed[i] == null; at = afterAttribute(file, at)) {
          changed[i] = pool.textAt(at).equals("Code") ? new MethodCode(file, at, pool) : null;
        }
        return changed[i];
      }
    }
    return null;
  }

  public byte[] toByteArray() {
    ClassBytes out = new ClassBytes().copy(file, 0, ConstantPool.START);
    pool.writeTo(out);
    int copied = pool.end;
    for (MethodCode code : changed) {
      if (code != null) {
        code.writeTo(out.copy(file, copied, code.start));
        copied = afterAttribute(file, code.start);
      }
    }
    return out.copy(file, copied, file.length).toByteArray();
  }
}
