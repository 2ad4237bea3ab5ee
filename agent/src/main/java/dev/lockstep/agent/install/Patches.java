package dev.lockstep.agent.install;

import static dev.lockstep.agent.classfile.MethodCode.ALOAD_0;
import static dev.lockstep.agent.classfile.MethodCode.DUP;
import static dev.lockstep.agent.classfile.MethodCode.DUP2;
import static dev.lockstep.agent.classfile.MethodCode.GETFIELD;
import static dev.lockstep.agent.classfile.MethodCode.IFEQ;
import static dev.lockstep.agent.classfile.MethodCode.IFLT;
import static dev.lockstep.agent.classfile.MethodCode.IFNULL;
import static dev.lockstep.agent.classfile.MethodCode.ILOAD;
import static dev.lockstep.agent.classfile.MethodCode.INSTANCEOF;
import static dev.lockstep.agent.classfile.MethodCode.INVOKESTATIC;
import static dev.lockstep.agent.classfile.MethodCode.IRETURN;
import static dev.lockstep.agent.classfile.MethodCode.PUTFIELD;
import static dev.lockstep.agent.classfile.MethodCode.RETURN;
import static dev.lockstep.agent.classfile.MethodCode.SWAP;
import static dev.lockstep.agent.install.JdkInternals.PACKAGE;

import dev.lockstep.agent.classfile.ClassBytes;
import dev.lockstep.agent.classfile.ClassFile;
import dev.lockstep.agent.classfile.ConstantPool;
import dev.lockstep.agent.classfile.MethodCode;
import dev.lockstep.agent.classfile.StackMap;
import java.lang.reflect.Modifier;

/** The changes to three classes of the JDK. Each throws {@link UnknownJdk} if it does not fit. */
final class Patches {
  private static final String PATTERN = "L" + PACKAGE + "Pattern;";
  private static final String MATCHER = "L" + PACKAGE + "Matcher;";

  /** The volatile field of a pattern that publishes its compiled form. */
  private static final String PUBLISHER = "compiled";

  private final Class<?> type;
  private final ClassFile file;
  private final ConstantPool pool;
  private final int bridge;

  Patches(Class<?> type, byte[] original) {
    this.type = type;
    this.file = new ClassFile(original);
    this.pool = file.pool;
    this.bridge = pool.addClass(PACKAGE + "LockstepBridge");
  }

  /**
   * Brackets the private method that compiles a pattern. If an equal pattern is cached, it copies
   * that one's compiled form and returns; so each call of {@code Pattern.compile} still gives an
   * object of its own. Otherwise it compiles, and tells the bridge.
   */
  byte[] patchPattern() {
    MethodCode compile = code("compile", "()V");
    ClassBytes lookUp = callWithFlags("compiledEqual", PATTERN).u1(DUP);
    compile.addShortcut(lookUp, IFNULL, copyCompiledForm(), StackMap.withObject(file.thisClass()));
    require(compile.addBeforeLastReturn(callWithFlags("compiled", "V")), "return to end compile");
    return file.toByteArray();
  }

  private ClassBytes callWithFlags(String method, String result) {
    int flags = pool.addField(file.thisClass(), "flags", "I");
    ClassBytes call = new ClassBytes().u1(ALOAD_0).u1(DUP).u1(GETFIELD).u2(flags);
    return call.u1(INVOKESTATIC).u2(bridge(method, PATTERN + "I", result));
  }

  /** Copies every transient field from the pattern on the stack. */
  private ClassBytes copyCompiledForm() {
    ClassBytes copies = new ClassBytes().u1(ALOAD_0).u1(SWAP);
    ClassBytes last = new ClassBytes();
    for (ClassFile.Field field : file.fields()) {
      if ((field.access() & (Modifier.TRANSIENT | Modifier.STATIC)) == Modifier.TRANSIENT) {
        int index = pool.addField(file.thisClass(), field.name(), field.descriptor());
        ClassBytes copy = field.name().equals(PUBLISHER) ? last : copies;
        copy.u1(DUP2).u1(GETFIELD).u2(index).u1(PUTFIELD).u2(index);
      }
    }
    require(last.size() > 0, "field " + PUBLISHER);
    return copies.add(last).u1(RETURN);
  }

  /**
   * Sends a matcher's two kinds of search, its two end flags and the making of its two scratch
   * arrays to the bridge. Every other method stays the JDK's own code, built on those.
   */
  byte[] patchMatcher() {
    askBridgeFirst("search", "I");
    askBridgeFirst("match", "II");
    askBridgeFirst("hitEnd", "");
    askBridgeFirst("requireEnd", "");
    askBridgeForScratch("<init>", "(" + PATTERN + "Ljava/lang/CharSequence;)V");
    askBridgeForScratch("usePattern", "(" + PATTERN + ")" + MATCHER);
    return file.toByteArray();
  }

  /** The method returns the answer of the bridge's method of its name, unless that is negative. */
  private void askBridgeFirst(String method, String intParameters) {
    ClassBytes call = new ClassBytes().u1(ALOAD_0);
    for (int local = 1; local <= intParameters.length(); local++) {
      call.u1(ILOAD).u1(local);
    }
    call.u1(INVOKESTATIC).u2(bridge(method, MATCHER + intParameters, "I")).u1(DUP);
    code(method, "(" + intParameters + ")Z")
        .addShortcut(call, IFLT, new ClassBytes().u1(IRETURN), StackMap.withInt());
  }

  private void askBridgeForScratch(String method, String descriptor) {
    MethodCode code = code(method, descriptor);
    int locals = bridge("locals", PATTERN, "[I");
    int sets = bridge("sets", PATTERN, "[L" + PACKAGE + "IntHashSet;");
    require(code.replaceNewArray("localCount", locals) == 1, "array of locals in " + method);
    require(code.replaceNewArray("localTCNCount", sets) == 1, "array of sets in " + method);
  }

  /** Spares a matcher's state, which is a set only by its type, the arrays of a set. */
  byte[] patchPositionSet() {
    MethodCode constructor = code("<init>", "()V");
    ClassBytes test = constructor.takeSuperCall();
    require(test.size() > 0, "plain super() in its constructor");
    test.u1(ALOAD_0).u1(INSTANCEOF).u2(pool.addClass(PACKAGE + "LockstepMatcherState"));
    ClassBytes done = new ClassBytes().u1(RETURN);
    constructor.addShortcut(test, IFEQ, done, StackMap.constructed(file.thisClass()));
    return file.toByteArray();
  }

  private int bridge(String method, String parameters, String result) {
    return pool.addMethod(bridge, method, "(" + parameters + ")" + result);
  }

  private MethodCode code(String method, String descriptor) {
    MethodCode code = file.code(method, descriptor);
    if (code == null) {
      throw lacks("method " + method + descriptor);
    }
    return code;
  }

  private void require(boolean isFound, String what) {
    if (!isFound) {
      throw lacks(what);
    }
  }

  private UnknownJdk lacks(String what) {
    return new UnknownJdk(type.getName() + " has no " + what);
  }
}
