package dev.lockstep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.fuzz.internal.jdk.WatchedText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/** A copy of the library that a build has moved to another package works as the original does. */
class RelocationTest {
  private static final String OLD = "dev/lockstep/";
  private static final String NEW = "com/example/lockstep/";

  @Test
  void itRunsGeneratedCodeBesideAPlainCopy() throws Exception {
    String name = Caller.class.getName().replace(OLD.replace('/', '.'), NEW.replace('/', '.'));
    Supplier<?> caller =
        (Supplier<?>) new Relocator().loadClass(name).getConstructor().newInstance();

    assertThat(caller.get()).asString().startsWith("com.example.lockstep.bytecode.Generated");
  }

  /** Gives the name of the class that reads a text. */
  public static final class Caller implements Supplier<String> {
    @Override
    public String get() {
      // Each of these steps calls another class of the library.
      Pattern pattern =
          Tunings.compile("\\b([ab])\\1(?<=\\W?.)[^x]+$", 0, Options.defaults(), "bytecode");
      Set<String> readers = new HashSet<>();
      CharSequence text = new WatchedText("aa\uD83D\uDE00\u0416", at -> addGenerated(readers));
      return pattern.matcher(text).find() ? String.join(" ", readers) : "no match";
    }

    private static void addGenerated(Set<String> callers) {
      StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES).walk(Stream::toList).stream()
          .map(StackWalker.StackFrame::getClassName)
          .filter(name -> name.contains(".bytecode.Generated"))
          .forEach(callers::add);
    }
  }

  /** Renames types and leaves every string alone, which is the least that a shading tool does. */
  private static final class Relocator extends ClassLoader {
    Relocator() {
      super(RelocationTest.class.getClassLoader());
    }

    @Override
    public InputStream getResourceAsStream(String name) {
      return getParent().getResourceAsStream(name.replace(NEW, OLD));
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        if (in == null) {
          throw new ClassNotFoundException(name);
        }
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(in).accept(new ClassRemapper(writer, new Renaming()), 0);
        byte[] moved = writer.toByteArray();
        return defineClass(name, moved, 0, moved.length);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static final class Renaming extends Remapper {
    Renaming() {
      super(Opcodes.ASM9);
    }

    @Override
    public String map(String internalName) {
      return internalName.replace(OLD, NEW);
    }
  }
}
