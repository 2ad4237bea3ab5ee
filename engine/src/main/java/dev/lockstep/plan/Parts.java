package dev.lockstep.plan;

import dev.lockstep.dfa.Blueprint;
import dev.lockstep.literal.ListShape;
import dev.lockstep.literal.Prefilter;
import dev.lockstep.literal.WordList;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.RereadLimit;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Heap;
import org.jspecify.annotations.Nullable;

/** What the engines of a hot pattern share between threads, each part built when first needed. */
final class Parts {
  final Tree tree;
  final Facts facts;
  final Tuning tuning;
  final Bounds bounds;
  final RereadLimit rereadLimit;

  // Written under the lock, so that all threads number the states alike.
  private volatile @Nullable Program program;
  private volatile @Nullable Blueprint blueprint;
  private boolean blueprintTried;
  private @Nullable WordList wordList;
  private volatile long otherBytes = 16 * Heap.OBJECT + ScratchPool.BYTES;

  // Searchers are immutable, and are planned under the lock so that each is charged once.
  private @Nullable Searcher utf16Searcher;
  private @Nullable Searcher utf8Searcher;

  Parts(Tree tree, Tuning tuning, Bounds bounds) {
    this.tree = tree;
    this.facts = tree.facts();
    this.tuning = tuning;
    this.bounds = bounds;
    this.rereadLimit = new RereadLimit(tuning.rereadFactor());
  }

  Searcher searcher(boolean utf8, Budget budget) {
    Searcher searcher = utf8 ? utf8Searcher : utf16Searcher;
    return searcher != null ? searcher : plan(utf8, budget);
  }

  private synchronized Searcher plan(boolean utf8, Budget budget) {
    Searcher searcher = utf8 ? utf8Searcher : utf16Searcher;
    if (searcher == null) {
      searcher = Planner.plan(this, utf8, budget);
      if (utf8) {
        utf8Searcher = searcher;
      } else {
        utf16Searcher = searcher;
      }
    }
    return searcher;
  }

  /** One for both encodings, or null if the pattern is none. */
  synchronized @Nullable WordList wordList() {
    ListShape shape = wordList == null ? Dictionary.shapeOf(tree, tuning) : null;
    if (shape != null) {
      wordList = new WordList(shape, Math.min(tuning.cacheBytes(), SharedCache.limit()) / 4 * 3);
      addBytes(wordList.bytes());
    }
    return wordList;
  }

  synchronized Program program() {
    Program known = program;
    if (known == null) {
      boolean factors = tuning.allows(Optimization.FACTORING) && !facts.has(Facts.IRREGULAR);
      known = factors ? Program.factored(tree) : Program.of(tree);
      program = known;
    }
    return known;
  }

  /** Null if the pattern runs without a DFA. */
  synchronized @Nullable Blueprint blueprint(Budget budget) {
    if (!blueprintTried && tuning.allows(Optimization.DFA)) {
      // Paid for once it is kept, or a limit below its cost would stop every later call here too.
      Budget setUp = new Budget(Budget.Limits.NONE);
      blueprint = Blueprint.of(program(), setUp);
      blueprintTried = true;
      budget.spend(setUp.steps());
    }
    return blueprint;
  }

  @Nullable Prefilter prefilter(boolean utf8) {
    Prefilter made = tuning.allows(Optimization.PREFILTER) ? Prefilter.of(tree.root(), utf8) : null;
    addBytes(made == null ? 0 : made.bytes());
    return made;
  }

  /** Counts something that was built from these parts, and lives as long as they do. */
  synchronized void addBytes(long bytes) {
    otherBytes += bytes;
  }

  /** The memory of all that has been built so far. */
  long bytes() {
    Program compiled = program;
    Blueprint dfas = blueprint;
    return otherBytes
        + (compiled == null ? 0 : compiled.bytes())
        + (dfas == null ? 0 : dfas.bytes());
  }
}
