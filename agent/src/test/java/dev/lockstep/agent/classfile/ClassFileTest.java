package dev.lockstep.agent.classfile;

import static dev.lockstep.agent.classfile.MethodCode.DUP;
import static dev.lockstep.agent.classfile.MethodCode.IFLT;
import static dev.lockstep.agent.classfile.MethodCode.ILOAD;
import static dev.lockstep.agent.classfile.MethodCode.IRETURN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClassFileTest {
  /** Has all that names a place in code: a switch, a handler, lines, and an object in a frame. */
  public static final class Sample implements IntUnaryOperator {
    @Override
    public int applyAsInt(int n) {
      long sum = 1L << 40;
      for (int i = n; i < 0; i++) {
        int length = new StringBuilder(i % 2 == 0 ? "even" : "odd").length();
        try {
          sum += length / (i + 3);
        } catch (ArithmeticException e) {
          sum += 100;
        }
      }
      return switch (n) {
        case -1 -> throw new IllegalStateException();
        case -2 -> 20;
        case -3 -> 30;
        default -> (int) sum;
      };
    }
  }

  @Test
  void anUnchangedClassIsCopiedExactly() throws IOException {
    byte[] original = bytesOf(Pattern.class, "Pattern.class");

    assertThat(new ClassFile(original).toByteArray()).isEqualTo(original);
  }

  @Test
  void aMethodBehindAShortcutVerifiesAndRunsAsBefore() throws Exception {
    ClassFile file = new ClassFile(bytesOf(Sample.class, "ClassFileTest$Sample.class"));
    ClassBytes argument = new ClassBytes().u1(ILOAD).u1(1).u1(DUP);
    file.code("applyAsInt", "(I)I")
        .addShortcut(argument, IFLT, new ClassBytes().u1(IRETURN), StackMap.withInt());
    IntUnaryOperator changed = load(file.toByteArray());
    IntUnaryOperator original = new Sample();

    assertThat(changed.applyAsInt(7)).isEqualTo(7);
    assertThat(IntStream.range(-9, -1).map(changed).toArray())
        .isEqualTo(IntStream.range(-9, -1).map(original).toArray());
    assertThat(lineOfFailure(changed)).isEqualTo(lineOfFailure(original));
  }

  @Test
  void anUnknownKindOfConstantIsRefused() throws IOException {
    byte[] future = bytesOf(Pattern.class, "Pattern.class");
    future[ConstantPool.START + 2] = 99;

    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ClassFile(future))
        .withMessageContaining("tag 99");
  }

  private static int lineOfFailure(IntUnaryOperator sample) {
    return catchThrowable(() -> sample.applyAsInt(-1)).getStackTrace()[0].getLineNumber();
  }

  private static byte[] bytesOf(Class<?> neighbour, String file) throws IOException {
    try (InputStream in = neighbour.getResourceAsStream(file)) {
      return in.readAllBytes();
    }
  }

  private static IntUnaryOperator load(byte[] bytes) throws ReflectiveOperationException {
    Class<?> type =
        new ClassLoader(null) {
          Class<?> define() {
            return defineClass(null, bytes, 0, bytes.length);
          }
        }.define();
    return (IntUnaryOperator) type.getConstructor().newInstance();
  }
}
