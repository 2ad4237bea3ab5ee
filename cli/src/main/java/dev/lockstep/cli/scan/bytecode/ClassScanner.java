package dev.lockstep.cli.scan.bytecode;

import dev.lockstep.cli.scan.usage.Inventory;
import dev.lockstep.cli.scan.usage.Site;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Finds the patterns in class files, which it reads as data and never loads. */
public final class ClassScanner {
  private static final int MAGIC = 0xCAFEBABE;
  private static final int VERSION_OFFSET = 4;

  private final Flows flows = new Flows();
  private final AnalysisBudget budget = new AnalysisBudget();
  private int classes;

  public static boolean isClassFile(byte[] start) {
    return start.length >= Integer.BYTES && ByteBuffer.wrap(start).getInt() == MAGIC;
  }

  public int classes() {
    return classes;
  }

  /** Reads a class. If that fails, what has been found in it so far is kept. */
  public void read(byte[] bytes, String input) throws IOException {
    if (!isClassFile(bytes)) {
      throw new IOException("not a class file");
    }
    try {
      ClassNode type = new ClassNode();
      new ClassReader(withKnownVersion(bytes)).accept(type, ClassReader.SKIP_FRAMES);
      classes++;
      budget.earn(bytes.length);
      scan(type, input);
    } catch (RuntimeException | StackOverflowError | AssertionError malformed) {
      // ASM does not validate, so damage shows as any of these.
      throw new IOException("damaged class file, or one of a newer format", malformed);
    }
  }

  /** ASM refuses each new Java by its number, though it reads all versions in the same way. */
  private static byte[] withKnownVersion(byte[] bytes) {
    return ByteBuffer.wrap(bytes.clone()).putInt(VERSION_OFFSET, Opcodes.V17).array();
  }

  /** Adds the patterns of all the classes that have been read. */
  public void addTo(Inventory inventory) {
    flows.addTo(inventory);
  }

  private void scan(ClassNode type, String input) throws IOException {
    Constraints.addAll(type.visibleAnnotations, site(input, type, "", 0), flows);
    Set<Term.Slot> constantFields = new HashSet<>();
    for (FieldNode field : type.fields) {
      Site site = site(input, type, field.name, 0);
      Constraints.addAll(field.visibleAnnotations, site, flows);
      Constraints.addAll(field.visibleTypeAnnotations, site, flows);
      if ((field.access & Opcodes.ACC_FINAL) != 0 && RegexApi.isTextOrFlags(field.desc)) {
        constantFields.add(MethodTerms.field(type.name, field.name));
      }
    }
    flows.inheritance.add(type);
    Helpers helpers = new Helpers(type);
    IOException failure = null;
    for (MethodNode method : type.methods) {
      addConstraints(method, site(input, type, method.name, firstLine(method)));
      try {
        new MethodScan(method, constantFields, helpers, flows)
            .run(type.name, budget, line -> site(input, type, method.name, line));
      } catch (AnalyzerException unreadable) {
        failure = new IOException("cannot follow " + method.name + ": " + unreadable.getMessage());
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  private void addConstraints(MethodNode method, Site site) {
    Constraints.addAll(method.visibleAnnotations, site, flows);
    Constraints.addAll(method.visibleTypeAnnotations, site, flows);
    if (method.visibleParameterAnnotations != null) {
      Constraints.addAll(Arrays.asList(method.visibleParameterAnnotations), site, flows);
    }
  }

  private static int firstLine(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LineNumberNode number) {
        return number.line;
      }
    }
    return 0;
  }

  private static Site site(String input, ClassNode type, String member, int line) {
    String source = Objects.requireNonNullElse(type.sourceFile, "");
    return new Site(input, type.name.replace('/', '.'), member, source, line);
  }
}
