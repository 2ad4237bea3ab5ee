package dev.lockstep.jsonschema;

import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.PatternSyntaxException;
import dev.lockstep.PatternSyntaxException.Reason;
import dev.lockstep.Syntax;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Reads a pattern in the first syntax that takes it, of those that schemas are written in. */
final class LenientSyntax {
  private static final List<Syntax> ALL =
      List.of(Syntax.ECMASCRIPT_UNICODE, Syntax.ECMASCRIPT, Syntax.JAVA);
  private static final List<Syntax> WITHOUT_LEGACY =
      List.of(Syntax.ECMASCRIPT_UNICODE, Syntax.JAVA);

  private LenientSyntax() {}

  static Pattern compile(String regex, Options options) {
    List<PatternSyntaxException> refusals = new ArrayList<>();
    for (Syntax syntax : ForeignConstructs.occurIn(regex) ? WITHOUT_LEGACY : ALL) {
      try {
        return Pattern.compile(regex, 0, options.withSyntax(syntax));
      } catch (PatternSyntaxException refusal) {
        // A valid pattern that is over a limit must not be read again with another meaning.
        if (refusal.reason() != Reason.MALFORMED && refusal.reason() != Reason.UNSUPPORTED) {
          throw refusal;
        }
        refusals.add(refusal);
      }
    }
    // The syntax that read furthest is most likely the one that the author meant.
    throw Collections.max(refusals, Comparator.comparingInt(PatternSyntaxException::getIndex));
  }
}
