package dev.lockstep.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.CodeSizeEvaluator;

/** Some methods must be compiled once, and not into each of the application's callers. */
class InliningTest {
  /** HotSpot's default for {@code FreqInlineSize}. */
  private static final int MAX_INLINED_BYTES = 325;

  @ParameterizedTest
  @CsvSource({"dev.lockstep.plan.Plan, search", "dev.lockstep.direct.Interpreter, run"})
  void isTooLongToInline(String className, String methodName) throws IOException {
    List<CodeSizeEvaluator> overloads = new ArrayList<>();
    ClassVisitor measuring =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            CodeSizeEvaluator size = new CodeSizeEvaluator(null);
            if (name.equals(methodName)) {
              overloads.add(size);
            }
            return size;
          }
        };
    new ClassReader(className).accept(measuring, 0);
    assertThat(overloads).anyMatch(method -> method.getMinSize() > MAX_INLINED_BYTES);
  }
}
