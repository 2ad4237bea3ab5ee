package dev.lockstep.cli.scan.bytecode;

import dev.lockstep.cli.scan.usage.Call;
import java.util.Optional;
import java.util.regex.Pattern;
import org.objectweb.asm.tree.MethodInsnNode;

/** What the methods of the JDK and of Kotlin do with patterns. Operands count the receiver. */
final class RegexApi {
  static final String STRING = "Ljava/lang/String;";
  static final String PATTERN = "java/util/regex/Pattern";
  static final String MATCHER = "java/util/regex/Matcher";
  static final String KOTLIN_REGEX = "kotlin/text/Regex";
  static final String KOTLIN_OPTION = "kotlin/text/RegexOption";

  /**
   * A call that compiles a pattern.
   *
   * @param regex the operand that is its text
   * @param flags the operand that is its flags, or -1
   */
  record Compilation(int regex, int flags, Call call) {}

  private RegexApi() {}

  static Optional<Compilation> compilation(MethodInsnNode method) {
    if (!method.desc.startsWith("(Ljava/lang/String;")) {
      return Optional.empty();
    }
    boolean hasFlags = !method.desc.startsWith("(Ljava/lang/String;)");
    return Optional.ofNullable(
        switch (method.owner + "." + method.name) {
          case PATTERN + ".compile" -> new Compilation(0, hasFlags ? 1 : -1, Call.COMPILE);
          case KOTLIN_REGEX + ".<init>" -> new Compilation(1, hasFlags ? 2 : -1, Call.COMPILE);
          case PATTERN + ".matches" -> new Compilation(0, -1, Call.MATCHES);
          case "java/lang/String.matches" -> new Compilation(1, -1, Call.MATCHES);
          case "java/lang/String.split",
              "java/lang/String.splitWithDelimiters",
              "java/lang/String.replaceAll",
              "java/lang/String.replaceFirst" ->
              new Compilation(1, -1, kindOfFind(method));
          default -> null;
        });
  }

  /** How a method searches with the pattern or matcher that is its first operand. */
  static Optional<Call> search(MethodInsnNode method) {
    if (!isRegexClass(method.owner)) {
      return Optional.empty();
    }
    return Optional.ofNullable(
        // Kotlin calls a static twin of a method to fill in default arguments.
        switch (method.name.replace("$default", "")) {
          case "matches", "matchEntire", "asMatchPredicate" -> Call.MATCHES;
          case "lookingAt", "matchAt", "matchesAt" -> Call.LOOKING_AT;
          case "find",
              "findAll",
              "containsMatchIn",
              "results",
              "asPredicate",
              "replace",
              "replaceAll",
              "replaceFirst",
              "split",
              "splitAsStream",
              "splitToSequence",
              "splitWithDelimiters" ->
              kindOfFind(method);
          default -> null;
        });
  }

  /** A split that has a limit may stop early, so only its first find is certain. */
  private static Call kindOfFind(MethodInsnNode method) {
    return switch (method.name.replace("$default", "")) {
      case "findAll", "results", "replace", "replaceAll", "splitAsStream" -> Call.FIND_ALL;
      case "split" -> method.desc.contains(";I") ? Call.FIND : Call.FIND_ALL;
      default -> Call.FIND;
    };
  }

  /** Whether a method's result stands for its first operand, as a matcher does for its pattern. */
  static boolean passesOn(MethodInsnNode method) {
    return isRegexClass(method.owner)
        ? carriesPattern(method.desc.substring(method.desc.indexOf(')')))
        : (method.owner.equals("java/util/Objects") && method.name.equals("requireNonNull"))
            || (method.owner.equals("java/lang/String") && method.name.equals("intern"));
  }

  /** Whether a method may put its arguments in a collection, where they are not followed. */
  static boolean collects(MethodInsnNode method) {
    return (method.owner.startsWith("java/util/") && !method.owner.equals("java/util/Objects"))
        || method.owner.startsWith("kotlin/collections/")
        || method.owner.startsWith("com/google/common/collect/");
  }

  static boolean isTextOrFlags(String descriptor) {
    return descriptor.equals(STRING) || descriptor.equals("I");
  }

  static boolean isRegexClass(String name) {
    return name.equals(PATTERN) || name.equals(MATCHER) || name.equals(KOTLIN_REGEX);
  }

  /** Whether a descriptor mentions a pattern or a matcher. */
  static boolean carriesPattern(String descriptor) {
    return descriptor.contains(PATTERN + ";")
        || descriptor.contains(MATCHER + ";")
        || descriptor.contains(KOTLIN_REGEX + ";");
  }

  /** The JDK's flags for a constant of Kotlin's RegexOption or of Bean Validation's Flag. */
  static int flagsNamed(String name) {
    return switch (name) {
      case "IGNORE_CASE" -> Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
      case "CASE_INSENSITIVE" -> Pattern.CASE_INSENSITIVE;
      case "UNICODE_CASE" -> Pattern.UNICODE_CASE;
      case "DOTALL", "DOT_MATCHES_ALL" -> Pattern.DOTALL;
      case "MULTILINE" -> Pattern.MULTILINE;
      case "UNIX_LINES" -> Pattern.UNIX_LINES;
      case "COMMENTS" -> Pattern.COMMENTS;
      case "LITERAL" -> Pattern.LITERAL;
      case "CANON_EQ" -> Pattern.CANON_EQ;
      default -> 0;
    };
  }
}
