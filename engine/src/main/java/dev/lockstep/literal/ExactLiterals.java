package dev.lockstep.literal;

import dev.lockstep.literal.needle.Needle;
import dev.lockstep.literal.needle.NeedleExtractor;
import dev.lockstep.literal.needle.NeedleUse;
import dev.lockstep.literal.scan.Finder;
import dev.lockstep.literal.scan.Hit;
import dev.lockstep.literal.scan.ScanBuffer;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Heap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Searches for a pattern that is only a choice of literals, with no automaton. Immutable. */
public final class ExactLiterals {
  /** What the extractor looks through, though it bears on the answer. */
  private static final int IGNORED =
      Facts.HAS_GROUP
          | Facts.HAS_ANCHOR
          | Facts.HAS_LOOK
          | Facts.HAS_ATOMIC
          | Facts.HAS_KEEP
          | Facts.HAS_BACKREFERENCE
          | Facts.IRREGULAR;

  private final Finder finder;

  private ExactLiterals(Finder finder) {
    this.finder = finder;
  }

  /** A searcher for texts of one encoding, or null if the pattern is more than short literals. */
  public static @Nullable ExactLiterals of(Node root, boolean utf8) {
    Facts facts = root.facts();
    if (facts.has(IGNORED) || facts.minLength() == 0 || facts.maxLength() > Needle.MAX_LENGTH) {
      return null;
    }
    List<Needle> heads = NeedleExtractor.summarize(root, NeedleUse.SCAN).heads();
    boolean exact = heads.stream().allMatch(Needle::isWhole);
    return exact ? new ExactLiterals(new Finder(heads, utf8)) : null;
  }

  /** Answers a FIND: the leftmost literal, and of those that start there the first alternative. */
  public boolean find(Search s, ScanBuffer buffer) {
    long hit = finder.find(s, s.from(), buffer);
    if (hit == Hit.NONE) {
      return false;
    }
    s.setMatch(Hit.start(hit), Hit.end(hit));
    return true;
  }

  /** The literals and how they are found, in plain words. */
  public String describe() {
    return finder.describe();
  }

  /** The memory that it holds. */
  public long bytes() {
    return Heap.OBJECT + finder.bytes();
  }
}
