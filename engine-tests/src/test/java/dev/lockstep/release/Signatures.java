package dev.lockstep.release;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Executable;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.GenericDeclaration;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.List;
import java.util.stream.Stream;

/** Spells types and signatures alike on every JDK, leaving out what a caller cannot depend on. */
final class Signatures {
  private Signatures() {}

  static String of(Type type) {
    if (type instanceof ParameterizedType generic) {
      return of(generic.getRawType()) + "<" + list(generic.getActualTypeArguments(), ", ") + ">";
    } else if (type instanceof GenericArrayType array) {
      return of(array.getGenericComponentType()) + "[]";
    } else if (type instanceof WildcardType wildcard) {
      return wildcard.getLowerBounds().length > 0
          ? "? super " + list(wildcard.getLowerBounds(), " & ")
          : "? extends " + list(wildcard.getUpperBounds(), " & ");
    } else if (type instanceof TypeVariable<?> variable) {
      // A variable goes by its place, so that it may be renamed.
      GenericDeclaration owner = variable.getGenericDeclaration();
      int place = List.of(owner.getTypeParameters()).indexOf(variable);
      return (owner instanceof Class ? "T" : "M") + place;
    }
    return type.getTypeName().replaceFirst("^java\\.lang\\.(?=[A-Z])", "");
  }

  /** The name and the parameters, which tell a method or constructor from its overloads. */
  static String head(Executable member) {
    String name = member instanceof Method ? member.getName() : "new";
    return name
        + typeParameters(member)
        + "("
        + list(member.getGenericParameterTypes(), ", ")
        + ")";
  }

  static String typeParameters(GenericDeclaration owner) {
    return owner.getTypeParameters().length == 0
        ? ""
        : Stream.of(owner.getTypeParameters())
            .map(variable -> of(variable) + " extends " + list(variable.getBounds(), " & "))
            .collect(joining(", ", "<", ">"));
  }

  /** To drop one breaks a caller too: its {@code catch} no longer compiles. */
  static String checkedExceptions(Executable member) {
    String names =
        Stream.of(member.getGenericExceptionTypes())
            .filter(type -> !(type instanceof Class<?> plain && isUnchecked(plain)))
            .map(Signatures::of)
            .sorted()
            .collect(joining(", "));
    return names.isEmpty() ? "" : " throws " + names;
  }

  private static boolean isUnchecked(Class<?> type) {
    return RuntimeException.class.isAssignableFrom(type) || Error.class.isAssignableFrom(type);
  }

  private static String list(Type[] types, String separator) {
    return Stream.of(types).map(Signatures::of).collect(joining(separator));
  }
}
