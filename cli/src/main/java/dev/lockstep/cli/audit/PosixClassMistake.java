package dev.lockstep.cli.audit;

import dev.lockstep.Matcher;
import dev.lockstep.Pattern;
import dev.lockstep.syntax.source.Dialect;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds a class such as {@code [[:space:]]}, which grep knows and Java reads as its letters. */
public final class PosixClassMistake {
  private static final List<String> PROPERTIES =
      List.of(
          "Alnum Alpha ASCII Blank Cntrl Digit Graph Lower Print Punct Space Upper XDigit"
              .split(" ", -1));

  private PosixClassMistake() {}

  public static Optional<Mistake> firstIn(String regex, Dialect dialect) {
    if (dialect != Dialect.JAVA || !regex.contains("[:")) {
      return Optional.empty();
    }
    // Quotations and escapes are matched only to be passed over.
    Matcher token =
        Pattern.compile("(?s)\\\\Q.*?(?:\\\\E|\\z)|\\\\.|\\[:(\\^?)([a-z]+):]").matcher(regex);
    while (token.find()) {
      for (String property : PROPERTIES) {
        if (property.toLowerCase(Locale.ROOT).equals(token.group(2))) {
          String message =
              "In Java's syntax %s is a set of those very characters; write \\%s{%s}, or choose PCRE with --syntax"
                  .formatted(token.group(), "^".equals(token.group(1)) ? "P" : "p", property);
          return Optional.of(new Mistake(Mistake.Kind.POSIX_CLASS, message, token.start()));
        }
      }
    }
    return Optional.empty();
  }
}
