package dev.lockstep.plan;

import dev.lockstep.literal.ListShape;
import dev.lockstep.literal.WordList;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Tree;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs a long list of words on a trie alone, since its program would outgrow the cache. */
record Dictionary(Parts parts, WordList words) implements Searcher {
  /** A shorter list has a DFA that fits, and may be found by sampling. */
  private static final int MIN_WORDS = 4_096;

  /** About what the DFA's states take for each word. */
  private static final int DFA_BYTES_PER_WORD = 4_096;

  /** The list that a pattern is, or null. */
  static @Nullable ListShape shapeOf(Tree tree, Tuning tuning) {
    long minWords = Math.min(MIN_WORDS, tuning.dfaBytes() / DFA_BYTES_PER_WORD);
    return tuning.allows(Optimization.WORD_LIST) ? ListShape.of(tree.root(), minWords) : null;
  }

  static Optional<Searcher> of(Parts parts) {
    return Optional.ofNullable(parts.wordList()).map(words -> new Dictionary(parts, words));
  }

  @Override
  public boolean search(Search search, Scratch scratch) {
    boolean found = words.search(search, parts.bounds.isAnchored(search), scratch.scanBuffer);
    if (found && parts.tree.groupCount() > 0) {
      words.setGroups(search, parts.tree.groupCount());
    }
    return found;
  }

  @Override
  public List<String> describe() {
    return List.of("word list: " + words.describe());
  }
}
