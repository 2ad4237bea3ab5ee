package dev.lockstep.plan;

import dev.lockstep.literal.ExactLiterals;
import dev.lockstep.search.Search;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds a choice of literals with a scanner alone, and builds no automaton for that. */
final class LiteralChoice implements Searcher {
  private final Parts parts;
  private final boolean utf8;
  private final ExactLiterals literals;
  private volatile @Nullable Searcher anchored;

  private LiteralChoice(Parts parts, boolean utf8, ExactLiterals literals) {
    this.parts = parts;
    this.utf8 = utf8;
    this.literals = literals;
  }

  static Optional<Searcher> of(Parts parts, boolean utf8) {
    ExactLiterals literals =
        parts.tuning.allows(Optimization.EXACT_LITERALS)
            ? ExactLiterals.of(parts.tree.root(), utf8)
            : null;
    if (literals == null) {
      return Optional.empty();
    }
    parts.addBytes(literals.bytes());
    return Optional.of(new LiteralChoice(parts, utf8, literals));
  }

  @Override
  public boolean search(Search search, Scratch scratch) {
    if (search.mode() == Search.Mode.FIND) {
      return literals.find(search, scratch.scanBuffer);
    }
    Searcher automata = anchored;
    if (automata == null) {
      automata = Automata.of(parts, utf8, search.budget());
      anchored = automata;
    }
    return automata.search(search, scratch);
  }

  @Override
  public List<String> describe() {
    return List.of("literal scanner alone: " + literals.describe());
  }
}
