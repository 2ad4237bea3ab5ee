package dev.lockstep.direct;

/**
 * A few ASCII characters to look for in a short String.
 *
 * @param text in lower case if case is ignored
 */
record Substring(String text, boolean ignoresCase) {
  private static final String COMMONEST_FIRST = " etaoinsrhldcumfpgwybvkxjqz";

  /** About how often a character occurs in ordinary text. */
  static double share(char c) {
    int rank = COMMONEST_FIRST.indexOf(c);
    if (rank >= 0) {
      int rarer = COMMONEST_FIRST.length() - rank;
      return 0.003 + 0.00012 * rarer * rarer;
    }
    return c >= ',' && c <= ';' ? 0.02 : 0.003;
  }

  /** The index of its rarest character. */
  int rarest() {
    int best = 0;
    for (int i = 1; i < text.length(); i++) {
      best = share(text.charAt(i)) < share(text.charAt(best)) ? i : best;
    }
    return best;
  }

  /** About how many positions of an ordinary text begin it. */
  double rate() {
    double product = 1;
    for (int i = 0; i < text.length(); i++) {
      product *= share(text.charAt(i));
    }
    // Letters go together, so a long word is far less rare than the product says.
    return Math.max(product, 1e-5 / text.length());
  }

  /** About the fuel that looking for it in a text is worth. */
  int work(int length) {
    return 8 + length / (ignoresCase ? 3 : 32);
  }

  String describe() {
    String quoted = '"' + text.replace("\n", "\\n").replace("\r", "\\r") + '"';
    return ignoresCase ? quoted + " in any case" : quoted;
  }
}
