package dev.lockstep.fuzz.internal.jdk;

import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.internal.oracle.Request;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises the JDK's departures around grapheme clusters and canonical equivalence. */
final class JdkClusters {
  private static final Pattern INLINE_CANON_EQ = Pattern.compile("\\(\\?[-a-zA-Z\\s]*c");
  private static final Pattern CLASS_IN_LOOKBEHIND =
      Pattern.compile("(?s)\\(\\s*\\?\\s*<\\s*[=!].*(\\[|\\\\[pP])");

  /** A quotation, a comment, an escape or other syntax that reaches into a cluster. */
  private static final Pattern CLUSTER_IN_SYNTAX =
      Pattern.compile(
          "(?s)(\\\\Q|#).*\\P{ASCII}|\\\\\\w*\\P{ASCII}|[\\p{Punct}\\s][\\p{M}\\x{200D}\\x{1F3FB}]"
              + "|\\x{600}\\p{ASCII}|\\[\\^?].*\\P{ASCII}|(^|\\\\c)[^\\[]*].*\\[");

  private JdkClusters() {}

  /** Under CANON_EQ the JDK rewrites the clusters of a pattern before it parses anything. */
  static Optional<String> ofSource(Case source) {
    String regex = source.regex();
    boolean rewritten =
        !Normalizer.isNormalized(regex, Normalizer.Form.NFD)
            || regex.codePoints().anyMatch(c -> Character.getType(c) == Character.NON_SPACING_MARK);
    return (source.flags() & Pattern.CANON_EQ) != 0
            && rewritten
            && CLUSTER_IN_SYNTAX.matcher(regex).find()
        ? Optional.of("canonical-rewrite")
        : Optional.empty();
  }

  static Optional<String> ofSearch(Case source, Request request) {
    boolean canonical =
        (source.flags() & Pattern.CANON_EQ) != 0 || INLINE_CANON_EQ.matcher(source.regex()).find();
    if (canonical && CLASS_IN_LOOKBEHIND.matcher(source.regex()).find()) {
      // Such a class adds nothing to the greatest length of the lookbehind.
      return Optional.of("lookbehind-length");
    }
    int end = request.regionEnd();
    if ((canonical || source.regex().contains("\\X"))
        && (request.splitsPair(end)
            || (canonical && request.transparentBounds() && splitsCluster(request.text(), end)))) {
      return Optional.of("cluster-at-region-end");
    }
    return ofSource(source);
  }

  private static boolean splitsCluster(String text, int at) {
    if (at == 0 || at == text.length()) {
      return false;
    }
    int before = text.offsetByCodePoints(at, -1);
    Matcher cluster = Pattern.compile("\\X").matcher(text);
    return cluster.find(before) && cluster.end() > at;
  }
}
