package dev.lockstep.cli.scan.witness;

import java.util.ArrayList;
import java.util.List;

/**
 * A family of texts that may be slow to match.
 *
 * @param pieces an odd number of strings, of which those at odd indexes are repeated
 */
public record Witness(List<String> pieces) {
  public static Witness of(String... pieces) {
    return new Witness(List.of(pieces));
  }

  public String text(int repeats) {
    StringBuilder text = new StringBuilder(length(repeats));
    for (int i = 0; i < pieces.size(); i++) {
      text.append(pieces.get(i).repeat(i % 2 == 0 ? 1 : repeats));
    }
    return text.toString();
  }

  public int length(int repeats) {
    int length = 0;
    for (int i = 0; i < pieces.size(); i++) {
      length += pieces.get(i).length() * (i % 2 == 0 ? 1 : repeats);
    }
    return length;
  }

  /** The most repeats with which the text has at most this length. */
  public int repeatsWithin(int chars) {
    return Math.max(chars - length(0), 0) / (length(1) - length(0));
  }

  public String suffix() {
    return pieces.get(pieces.size() - 1);
  }

  /** This family with other pieces in place of its suffix. */
  public Witness endingIn(String... ending) {
    List<String> all = new ArrayList<>(pieces.subList(0, pieces.size() - 1));
    all.addAll(List.of(ending));
    return new Witness(List.copyOf(all));
  }

  /** This family with each repeated piece written several times. */
  public Witness stretched(int factor) {
    List<String> all = new ArrayList<>(pieces);
    for (int i = 1; i < all.size(); i += 2) {
      all.set(i, all.get(i).repeat(factor));
    }
    return new Witness(List.copyOf(all));
  }
}
