package dev.lockstep.unicode;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The {@code \p{java...}} properties, which follow the running JDK's {@link Character}. */
final class JavaProperties {
  private static final Map<String, CodePointSet> CACHE = new ConcurrentHashMap<>();
  private static final Map<String, IntPredicate> CASES =
      Map.of(
          "javaLowerCase", Character::isLowerCase,
          "javaUpperCase", Character::isUpperCase,
          "javaTitleCase", Character::isTitleCase);

  private JavaProperties() {}

  /** The first use of a name tests every code point. */
  static @Nullable CodePointSet find(String name, boolean caseInsensitive) {
    if (caseInsensitive && CASES.containsKey(name)) {
      return CACHE.computeIfAbsent("cased", unused -> collect(JavaProperties::isCased));
    }
    IntPredicate test = predicate(name);
    return test == null ? null : CACHE.computeIfAbsent(name, unused -> collect(test));
  }

  private static @Nullable IntPredicate predicate(String name) {
    return switch (name) {
      case "javaAlphabetic" -> Character::isAlphabetic;
      case "javaDefined" -> Character::isDefined;
      case "javaDigit" -> Character::isDigit;
      case "javaISOControl" -> Character::isISOControl;
      case "javaIdentifierIgnorable" -> Character::isIdentifierIgnorable;
      case "javaIdeographic" -> Character::isIdeographic;
      case "javaJavaIdentifierPart" -> Character::isJavaIdentifierPart;
      case "javaJavaIdentifierStart" -> Character::isJavaIdentifierStart;
      case "javaLetter" -> Character::isLetter;
      case "javaLetterOrDigit" -> Character::isLetterOrDigit;
      case "javaMirrored" -> Character::isMirrored;
      case "javaSpaceChar" -> Character::isSpaceChar;
      case "javaUnicodeIdentifierPart" -> Character::isUnicodeIdentifierPart;
      case "javaUnicodeIdentifierStart" -> Character::isUnicodeIdentifierStart;
      case "javaWhitespace" -> Character::isWhitespace;
      default -> CASES.get(name);
    };
  }

  private static boolean isCased(int c) {
    return Character.isLowerCase(c) || Character.isUpperCase(c) || Character.isTitleCase(c);
  }

  private static CodePointSet collect(IntPredicate test) {
    CodePointSet.Builder members = new CodePointSet.Builder();
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      int first = c;
      while (c <= Character.MAX_CODE_POINT && test.test(c)) {
        c++;
      }
      if (c > first) {
        members.add(first, c - 1);
      }
    }
    return members.build();
  }
}
