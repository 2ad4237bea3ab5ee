package dev.lockstep.bytecode;

import static org.objectweb.asm.Opcodes.BALOAD;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LUSHR;

import dev.lockstep.direct.Opening;
import dev.lockstep.direct.Step;
import dev.lockstep.search.InputKind;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Label;

/** Writes tests of the peeked unit. Each falls through if it passes. */
final class Membership {
  private static final int TABLE_SIZE = 256;
  private static final int MAX_COMPARED = 2;
  private static final CodePointSet BEYOND_TABLE =
      CodePointSet.range(TABLE_SIZE, Character.MIN_SURROGATE - 1);

  private final ClassCode code;

  // The sets of units that have a bit in a table. Eight share one, to save cache lines.
  private final List<long[]> columns = new ArrayList<>();
  private final List<byte[]> tables = new ArrayList<>();

  Membership(ClassCode code) {
    this.code = code;
  }

  /** Tests whether a path may open. */
  void opens(Opening opening, Label no) {
    long beyondAscii = opening.wide() ? -1 : 0;
    if (opening.allowsEveryUnit()) {
      if (!opening.end()) {
        code.jumpIfUnit(IF_ICMPEQ, Opening.END, no);
      }
      return;
    } else if (!opening.wide() && !opening.end()) {
      narrow(CodePointSet.ofAscii(opening.low(), opening.high()), no, no);
      return;
    }
    Label yes = new Label();
    if ((opening.low() | opening.high()) == 0) {
      code.jumpIfUnit(IF_ICMPLT, opening.wide() ? 0x80 : Opening.END, no);
      if (!opening.end()) {
        code.jumpIfUnit(IF_ICMPEQ, Opening.END, no);
      }
      return;
    } else if (opening.end() != opening.wide()) {
      code.jumpIfUnit(IF_ICMPEQ, Opening.END, opening.end() ? yes : no);
    }
    code.jumpIfUnit(IF_ICMPGE, TABLE_SIZE, opening.wide() ? yes : no);
    lookUp(ClassCode.UNIT, new long[] {opening.low(), opening.high(), beyondAscii, beyondAscii});
    code.jump(IFEQ, no);
    code.bind(yes);
  }

  /** Whether a set has members that {@link #narrow} leaves open. */
  boolean hasWideMembers(CodePointSet set) {
    int last = set.isEmpty() ? 0 : set.last(set.rangeCount() - 1);
    return last >= (code.kind == InputKind.UTF8 ? 0x80 : TABLE_SIZE) && !isCompared(set);
  }

  private boolean isCompared(CodePointSet set) {
    int limit = code.kind == InputKind.UTF8 ? 0x80 : Character.MIN_SURROGATE;
    return (set.rangeCount() == 1 || set.size() == 2) && set.last(set.rangeCount() - 1) < limit;
  }

  /** Tests for a member of one unit. The end, and a unit that needs decoding, may go to wide. */
  void narrow(CodePointSet set, Label no, Label wide) {
    if (!isCompared(set)) {
      int limit = code.kind == InputKind.UTF8 ? 0x80 : TABLE_SIZE;
      long[] bits = new long[TABLE_SIZE / 64];
      for (int c = 0; c < limit; c++) {
        bits[c >> 6] |= set.contains(c) ? 1L << c : 0;
      }
      code.jumpIfUnit(IF_ICMPGE, limit, wide);
      lookUp(ClassCode.UNIT, bits).jump(IFEQ, no);
      return;
    }
    int first = set.first(0);
    int last = set.last(set.rangeCount() - 1);
    if (first == last) {
      code.jumpIfUnit(IF_ICMPNE, first, no);
    } else if (set.rangeCount() == 1) {
      code.jumpIfUnit(IF_ICMPLT, first, no);
      code.jumpIfUnit(IF_ICMPGT, last, no);
    } else if (Integer.bitCount(first ^ last) == 1) {
      code.load(ClassCode.UNIT).push(first ^ last).op(IOR).push(last).jump(IF_ICMPNE, no);
    } else {
      Label yes = new Label();
      code.jumpIfUnit(IF_ICMPEQ, first, yes);
      code.jumpIfUnit(IF_ICMPNE, last, no);
      code.bind(yes);
    }
  }

  /** Tests for a member of any width, and moves past it if asked. */
  void member(Step step, boolean consumes, Label no) {
    boolean decodes = hasWideMembers(step.set);
    Label wide = decodes ? new Label() : no;
    narrow(step.set, no, wide);
    Label single = code.here();
    if (consumes) {
      code.increment(ClassCode.AT, 1);
    }
    if (decodes) {
      Label done = new Label();
      code.jump(done);
      code.bind(wide);
      beyondTable(step, single, no);
      code.jumpIfUnit(IF_ICMPEQ, Opening.END, no);
      code.constant(step).text().load(ClassCode.AT);
      code.callRuns("width", "(" + ClassCode.STEP_TYPE + ClassCode.TEXT_TYPE + "I)I")
          .store(ClassCode.A);
      code.load(ClassCode.A).jump(IFEQ, no);
      if (consumes) {
        code.load(ClassCode.AT).load(ClassCode.A).op(IADD).store(ClassCode.AT);
      }
      code.bind(done);
    }
  }

  /** Settles a unit from the table's size up to the surrogates, if that is cheap. Else goes on. */
  void beyondTable(Step step, Label yes, Label no) {
    long[] bitmap = step.bitmap();
    CodePointSet members = step.set.intersect(BEYOND_TABLE);
    if (code.kind == InputKind.UTF8 || (bitmap == null && members.rangeCount() > MAX_COMPARED)) {
      return;
    }
    Label open = new Label();
    code.jumpIfUnit(IF_ICMPGE, Character.MIN_SURROGATE, open);
    if (bitmap != null) {
      code.constant(bitmap).load(ClassCode.UNIT).push(6).op(ISHR).op(LALOAD);
      code.load(ClassCode.UNIT).op(LUSHR).op(L2I).push(1).op(IAND).jump(IFNE, yes);
    }
    for (int range = 0; bitmap == null && range < members.rangeCount(); range++) {
      code.jumpIfUnit(IF_ICMPLT, members.first(range), no);
      code.jumpIfUnit(IF_ICMPLE, members.last(range), yes);
    }
    code.jump(no);
    code.bind(open);
  }

  /** Pushes zero unless a local, which is below the table's size, is among these units. */
  ClassCode lookUp(int local, long[] bits) {
    int column = 0;
    while (column < columns.size() && !Arrays.equals(columns.get(column), bits)) {
      column++;
    }
    int mask = 1 << (column % Byte.SIZE);
    if (column == columns.size()) {
      columns.add(bits);
      if (column % Byte.SIZE == 0) {
        tables.add(new byte[TABLE_SIZE]);
      }
      byte[] table = tables.get(column / Byte.SIZE);
      for (int c = 0; c < TABLE_SIZE; c++) {
        table[c] |= (byte) ((bits[c >> 6] >>> c & 1) * mask);
      }
    }
    return code.constant(tables.get(column / Byte.SIZE)).load(local).op(BALOAD).push(mask).op(IAND);
  }
}
