package dev.lockstep.agent.install;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/**
 * Applies the patches. It stays registered, or they would be lost when another agent retransforms
 * the same classes.
 */
final class Patcher implements ClassFileTransformer {
  private final Instrumentation instrumentation;
  private final Class<?>[] targets;

  // The JVM swallows what a transformer throws.
  private volatile @Nullable RuntimeException failure;

  Patcher(Instrumentation instrumentation) throws ClassNotFoundException {
    this.instrumentation = instrumentation;
    this.targets =
        new Class<?>[] {
          Pattern.class,
          Matcher.class,
          JdkInternals.positionSet(),
          JdkInternals.transformerManager()
        };
  }

  void apply() throws UnmodifiableClassException {
    instrumentation.addTransformer(this, true);
    instrumentation.retransformClasses(targets);
    RuntimeException failed = failure;
    if (failed != null) {
      throw failed;
    }
  }

  void undo() throws UnmodifiableClassException {
    instrumentation.removeTransformer(this);
    instrumentation.retransformClasses(targets);
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> type,
      @Nullable ProtectionDomain domain,
      byte[] original) {
    // The JVM also passes the class being changed for another that it loads meanwhile.
    if (type == null || !isTarget(type) || !type.getName().replace('.', '/').equals(name)) {
      return null;
    }
    try {
      ClassReader reader = new ClassReader(original);
      // Given the reader, the writer copies the methods that a patch leaves alone.
      ClassWriter writer = new ClassWriter(reader, 0);
      Patch patch = patchFor(type, writer);
      reader.accept(patch, 0);
      patch.requireComplete(type);
      return writer.toByteArray();
    } catch (RuntimeException e) {
      failure = e;
      return null;
    }
  }

  private boolean isTarget(Class<?> type) {
    for (Class<?> target : targets) {
      if (target == type) {
        return true;
      }
    }
    return false;
  }

  private Patch patchFor(Class<?> target, ClassWriter writer) {
    if (target == Pattern.class) {
      return new PatternPatch(writer);
    } else if (target == Matcher.class) {
      return new MatcherPatch(writer);
    }
    return target == targets[2] ? new PositionSetPatch(writer) : new TransformerPatch(writer);
  }
}
