package dev.lockstep.cli.scan.proof;

import dev.lockstep.cli.scan.witness.Proposal;
import dev.lockstep.cli.scan.witness.Witness;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Picks the proposals that deserve a proof. All are tried on short texts, and only the one that is
 * predicted to do harm soonest gets a longer text, until its trend is clear.
 */
final class Contest {
  /** New proposals are admitted for this many reads at a time. */
  private static final long READS_PER_HEAT = 2_000_000;

  /** A higher degree shows late, so several favourites are followed for a while. */
  private static final int FAVOURITES = 8;

  private static final long READS_PER_FAVOURITE = 20_000;

  private final Iterator<Proposal> proposals;
  private final Jdk jdk;
  private final int minLength;
  private final Set<Witness> tried;
  private final Set<List<Object>> behaviours = new HashSet<>();
  private final PriorityQueue<Curve> field =
      new PriorityQueue<>(
          Comparator.comparingInt(Curve::charsToHarm)
              .thenComparingInt(curve -> curve.witness().length(0)));

  /** Passes over the witnesses in {@code tried}, and adds its own. */
  Contest(Stream<Proposal> proposals, Jdk jdk, int minLength, Set<Witness> tried) {
    this.proposals = proposals.iterator();
    this.jdk = jdk;
    this.minLength = minLength;
    this.tried = tried;
  }

  /** The next curve that has settled, and predicts harm. */
  Optional<Curve> nextWinner() {
    Optional<Curve> winner = settle(Integer.MAX_VALUE);
    while (winner.isEmpty() && proposals.hasNext()) {
      winner = winnerOfOneHeat(Integer.MAX_VALUE);
    }
    return winner;
  }

  /** Admits some more proposals, and looks for harm on a text of under so many chars. */
  Optional<Curve> winnerOfOneHeat(int chars) {
    admitHeat();
    return settle(chars);
  }

  private Optional<Curve> settle(int chars) {
    while (!field.isEmpty() && field.element().charsToHarm() < chars) {
      Curve leader = field.remove();
      if (leader.isSettled()) {
        return Optional.of(leader);
      }
      leader.extend();
      enter(leader);
    }
    return Optional.empty();
  }

  private void admitHeat() {
    long until = jdk.spent() + READS_PER_HEAT;
    while (jdk.spent() < until && proposals.hasNext()) {
      Proposal proposal = proposals.next();
      if (tried.add(proposal.witness())) {
        Curve curve = new Curve(proposal.witness(), jdk, minLength);
        // Two loops can look alike until the count of one runs out, so each keeps an entrant.
        if (curve.isPromising() && behaviours.add(List.of(proposal.loop(), curve.signature()))) {
          field.add(curve);
        }
      }
    }
    List<Curve> favourites = new ArrayList<>();
    while (favourites.size() < FAVOURITES && !field.isEmpty()) {
      favourites.add(field.remove());
    }
    until = jdk.spent() + READS_PER_HEAT;
    for (Curve curve : favourites) {
      while (curve.isPromising()
          && !curve.isSettled()
          && curve.reads() < READS_PER_FAVOURITE
          && jdk.spent() < until) {
        curve.extend();
      }
      enter(curve);
    }
  }

  private void enter(Curve curve) {
    if (curve.isPromising()) {
      field.add(curve);
    }
  }
}
