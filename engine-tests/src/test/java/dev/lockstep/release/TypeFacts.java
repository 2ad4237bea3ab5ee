package dev.lockstep.release;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What a program may rely on in one type, a fact a line. Each freedom is a fact of its own, so a
 * change that is compatible only adds lines. The exception is {@link #MUST_IMPLEMENT}.
 */
final class TypeFacts {
  static final String EXTENSIBLE = ": can be extended";

  /** Starts a duty of subtypes: it may be lifted, but not added. */
  static final String MUST_IMPLEMENT = ": a subtype must implement ";

  private final Class<?> type;
  private final Set<String> facts = new TreeSet<>();

  private TypeFacts(Class<?> type) {
    this.type = type;
  }

  static Set<String> of(Class<?> type) throws IllegalAccessException {
    TypeFacts description = new TypeFacts(type);
    description.addDeclaration();
    description.addMembers();
    return description.facts;
  }

  /** Whether code in another package can name a type. */
  static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getDeclaringClass();
    return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  private static boolean isVisible(int modifiers) {
    return isPublic(modifiers) || isProtected(modifiers);
  }

  private void addDeclaration() {
    add(": " + modifiers(type.getModifiers()) + kind() + Signatures.typeParameters(type));
    for (Class<?> ancestor : lineage()) {
      if (ancestor != type && ancestor != Object.class && isVisible(ancestor)) {
        add(": is a " + Signatures.of(ancestor));
      }
      if (isOurs(ancestor)) {
        addTypeArguments(ancestor.getGenericSuperclass());
        Stream.of(ancestor.getGenericInterfaces()).forEach(this::addTypeArguments);
      }
    }
    if (type.isRecord()) {
      add(
          ": has the components "
              + Stream.of(type.getRecordComponents()).map(RecordComponent::getName).toList());
    }
    if (hasVisibleConstructor() && !isAbstract(type.getModifiers())) {
      add(": can be instantiated");
    }
    if (isExtensible()) {
      add(EXTENSIBLE);
    }
  }

  private void addTypeArguments(Type supertype) {
    if (supertype instanceof ParameterizedType generic
        && isVisible((Class<?>) generic.getRawType())) {
      add(": is a " + Signatures.of(generic));
    }
  }

  private void addMembers() throws IllegalAccessException {
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isApi(constructor)) {
        addCallable(constructor, "constructor");
      }
    }
    Set<String> overridden = new HashSet<>();
    for (Class<?> ancestor : lineage()) {
      for (Method method : ancestor.getDeclaredMethods()) {
        boolean inherited =
            ancestor == type || !ancestor.isInterface() || !isStatic(method.getModifiers());
        if (inherited
            && overridden.add(
                method.getName() + List.of(method.getParameterTypes()) + method.isSynthetic())) {
          addMethod(method);
        }
      }
      for (Field field : ancestor.getDeclaredFields()) {
        if (isApi(field)) {
          addField(field);
        }
      }
    }
  }

  private void addMethod(Method method) {
    int modifiers = method.getModifiers();
    if (isExtensible() && isAbstract(modifiers)) {
      add(MUST_IMPLEMENT + Signatures.head(method));
    }
    if (isApi(method)) {
      addCallable(method, Signatures.of(method.getGenericReturnType()));
      if (isExtensible() && !isFinal(modifiers) && !isStatic(modifiers)) {
        add("." + Signatures.head(method) + ": can be overridden");
      }
    }
  }

  private void addCallable(Executable member, String result) {
    String head = "." + Signatures.head(member) + ": ";
    add(head + modifiers(member.getModifiers()) + result + Signatures.checkedExceptions(member));
    if (member.isVarArgs()) {
      add(head + "takes varargs");
    }
  }

  private void addField(Field field) throws IllegalAccessException {
    String head = "." + field.getName() + ": ";
    add(head + modifiers(field.getModifiers()) + Signatures.of(field.getGenericType()));
    if (!isFinal(field.getModifiers())) {
      add(head + "can be assigned");
    } else if (isStatic(field.getModifiers())) {
      field.setAccessible(true);
      if (field.isEnumConstant()) {
        add(head + "has the ordinal " + List.of(type.getEnumConstants()).indexOf(field.get(null)));
      } else if (field.getType().isPrimitive() || field.getType() == String.class) {
        add(head + "has the value " + Ascii.escape(String.valueOf(field.get(null))));
      }
    }
  }

  /** The type, its superclasses and then its interfaces, so that an override is met first. */
  private List<Class<?>> lineage() {
    List<Class<?>> lineage =
        new ArrayList<>(
            Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass).toList());
    for (int i = 0; i < lineage.size(); i++) {
      lineage.addAll(List.of(lineage.get(i).getInterfaces()));
    }
    return lineage;
  }

  /** Members of the JDK and of the validator are left out, since they vary with its version. */
  private boolean isApi(Member member) {
    return isVisible(member.getModifiers())
        && !member.isSynthetic()
        && isOurs(member.getDeclaringClass());
  }

  private static boolean isOurs(Class<?> ancestor) {
    return Stream.of("java.", "com.networknt.").noneMatch(ancestor.getName()::startsWith);
  }

  private boolean isExtensible() {
    return !isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface() || hasVisibleConstructor());
  }

  private boolean hasVisibleConstructor() {
    return Stream.of(type.getDeclaredConstructors()).anyMatch(this::isApi);
  }

  private String kind() {
    if (type.isInterface()) {
      return type.isAnnotation() ? "annotation" : "interface";
    }
    return type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
  }

  private static String modifiers(int all) {
    return Modifier.toString(all & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC)) + " ";
  }

  private void add(String fact) {
    facts.add(type.getName() + fact);
  }
}
