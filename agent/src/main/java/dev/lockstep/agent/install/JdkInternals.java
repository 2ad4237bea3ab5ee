package dev.lockstep.agent.install;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks the members that the added classes use, before anything is changed. */
final class JdkInternals {
  static final String PACKAGE = "java/util/regex/";
  static final String PATTERN = PACKAGE + "Pattern";
  static final String MATCHER = PACKAGE + "Matcher";
  static final String POSITION_SET = PACKAGE + "IntHashSet";
  static final String BRIDGE = PACKAGE + "LockstepBridge";
  static final String GUARD = PACKAGE + "LockstepGuard";
  static final String MATCHER_STATE = PACKAGE + "LockstepMatcherState";

  private static final int CLOSED = Modifier.PRIVATE | Modifier.FINAL | Modifier.STATIC;

  private JdkInternals() {}

  static Class<?> positionSet() throws ClassNotFoundException {
    return Class.forName("java.util.regex.IntHashSet", false, null);
  }

  static Class<?> transformerManager() throws ClassNotFoundException {
    return Class.forName("sun.instrument.TransformerManager", false, null);
  }

  private static Class<?> node(String name) throws ClassNotFoundException {
    return Class.forName("java.util.regex.Pattern$" + name, false, null);
  }

  static void check() throws ReflectiveOperationException {
    Class<?> node = node("Node");
    overridable(node.getDeclaredMethod("match", Matcher.class, int.class, CharSequence.class));
    overridable(positionSet().getDeclaredMethod("clear"));
    field(Pattern.class, int.class, "flags");
    shared(Pattern.class, node, "root", "matchRoot");
    shared(Pattern.class, int.class, "capturingGroupCount", "localCount", "localTCNCount");
    shared(Matcher.class, Pattern.class, "parentPattern");
    shared(Matcher.class, CharSequence.class, "text");
    shared(Matcher.class, int.class, "from", "to", "first", "last", "oldLast");
    shared(Matcher.class, int.class, "modCount", "lookbehindTo", "acceptMode");
    shared(Matcher.class, boolean.class, "transparentBounds", "anchoringBounds");
    shared(Matcher.class, boolean.class, "hitEnd", "requireEnd");
    shared(Matcher.class, int[].class, "groups", "locals");
    shared(Matcher.class, positionSet().arrayType(), "localsPos");
    shared(node, node, "next");
    shared(node("Branch"), node.arrayType(), "atoms");
    shared(node("Branch"), node, "conn");
    shared(node("Prolog"), node("Loop"), "loop");
    shared(node("Loop"), node, "body");
    shared(node("GroupCurly"), int.class, "groupIndex");
    for (String repeat : new String[] {"Ques", "Curly", "GroupCurly"}) {
      shared(node(repeat), node, "atom");
    }
    for (String look : new String[] {"Pos", "Neg", "Behind", "NotBehind"}) {
      shared(node(look), node, "cond");
    }
  }

  private static void overridable(Method method) {
    if ((method.getModifiers() & CLOSED) != 0) {
      throw new UnknownJdk(method + " cannot be overridden");
    }
  }

  /** Fields that another class of their package can read and write. */
  private static void shared(Class<?> owner, Class<?> type, String... names) {
    for (String name : names) {
      int modifiers = field(owner, type, name).getModifiers();
      if ((modifiers & CLOSED) != 0) {
        throw new UnknownJdk(owner.getName() + "." + name + " is " + Modifier.toString(modifiers));
      }
    }
  }

  private static Field field(Class<?> owner, Class<?> type, String name) {
    for (Field field : owner.getDeclaredFields()) {
      if (field.getName().equals(name) && field.getType() == type) {
        return field;
      }
    }
    throw new UnknownJdk(owner.getName() + " has no field " + type.getSimpleName() + " " + name);
  }
}
