package dev.lockstep.find;

import static dev.lockstep.find.RuleCursor.NEVER;

import dev.lockstep.plan.Plan;
import dev.lockstep.plan.RuleDispatch;
import dev.lockstep.plan.SetPlan;
import dev.lockstep.search.Search.Mode;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Merges the matches of a set's rules, each of which runs on its own engines. A heap holds, for
 * each rule, a position before which it has no match. All rules spend one budget.
 */
public final class SetSearcher implements RuleSearcher {
  /** With fewer rules, a scan by each is faster than one pass of the set's index. */
  private static final int MIN_INDEXED_RULES = 16;

  private final SetPlan set;
  private final @Nullable RuleCursor[] cursors;
  private final BusiestRule busiest = new BusiestRule();
  private Rules rules;
  private Budget budget;
  private Text text;
  private int textNumber = 1;
  private long heldBytes;

  /** A position in the upper half of each entry, and a rule in the lower. */
  private long[] heap = {};

  /** Negative until the first find on a text. */
  private int heapSize = -1;

  /** The cursor of the last match, once a change of the limits has dropped all cursors. */
  private @Nullable RuleCursor dropped;

  private int rule;

  public SetSearcher(SetPlan set, Rules rules, Text text) {
    this.set = set;
    this.cursors = new RuleCursor[set.plans().size()];
    this.rules = rules;
    this.budget = new Budget(rules.limits);
    this.text = text;
  }

  @Override
  public List<Plan> plans() {
    return set.plans();
  }

  @Override
  public void open(Text newText) {
    text = newText;
    textNumber++;
    heapSize = -1;
  }

  @Override
  public void setRules(Rules newRules) {
    rules = newRules;
    budget = new Budget(newRules.limits);
    dropped = rule < cursors.length && cursors[rule] != null ? cursors[rule] : dropped;
    Arrays.fill(cursors, null);
    heldBytes = 0;
  }

  /** Starts an operation. */
  void begin() {
    budget.begin();
    busiest.reset();
    rules.checkInterrupt();
    if (rules.limits.account() != null) {
      // A quota that is used up must stop even a request that runs no rule.
      budget.spend(1);
    }
  }

  @Override
  public boolean find(int from, int previousEnd) {
    begin();
    return findMore(from, previousEnd);
  }

  /** Finds as a part of the current operation. */
  boolean findMore(int from, int previousEnd) {
    queue(from);
    while (heapSize > 0) {
      int start = (int) (heap[0] >> Integer.SIZE);
      int index = (int) heap[0];
      RuleCursor each = cursor(index);
      if (start >= from && each.holdsMatch()) {
        each.take();
        rule = index;
        return true;
      }
      long before = budget.steps();
      try {
        start = each.advance(Math.max(start, from), previousEnd, start >= from);
        count(index, each, before);
      } catch (RuntimeException e) {
        throw stopped(e, index, each, before);
      }
      replaceFirst(start == NEVER ? heap[--heapSize] : entry(start, index));
    }
    return false;
  }

  /**
   * Fills the heap, or takes back what it says of the rules that a search from here may surprise.
   */
  private void queue(int from) {
    // No earlier search has tried a start inside a pair, or this position as \G.
    boolean isInPair = !text.isUtf8() && text.splitsCharacter(from);
    if (heapSize >= 0 && !isInPair && !set.usesPreviousEnd()) {
      return;
    }
    BitSet anew = heapSize < 0 && !isInPair ? candidates(from) : surprised(isInPair);
    heap = heap.length == 0 ? new long[cursors.length] : heap;
    int size = 0;
    for (int i = 0; i < heapSize; i++) {
      if (!anew.get((int) heap[i])) {
        heap[size++] = heap[i];
      }
    }
    for (int i = anew.nextSetBit(0); i >= 0; i = anew.nextSetBit(i + 1)) {
      heap[size++] = entry(from, i);
      RuleCursor each = cursors[i];
      if (each != null) {
        each.discard();
      }
    }
    Arrays.sort(heap, 0, size);
    heapSize = size;
  }

  private BitSet surprised(boolean all) {
    BitSet surprised = new BitSet(cursors.length);
    for (int i = 0; i < cursors.length; i++) {
      surprised.set(i, all || plans().get(i).tree().facts().has(Facts.HAS_PREVIOUS_END));
    }
    return surprised;
  }

  private BitSet candidates(int from) {
    if (cursors.length >= MIN_INDEXED_RULES) {
      try {
        return set.candidates(text, budget);
      } catch (Budget.Exhausted e) {
        throw rules.translate(e);
      }
    }
    BitSet candidates = new BitSet(cursors.length);
    for (int i = 0; i < cursors.length; i++) {
      // A glance judges only a search from the start of a text of chars.
      if (from > 0
          || text.isUtf8()
          || !plans().get(i).rulesOut(Mode.FIND, text.chars(), text.length())) {
        candidates.set(i);
      }
    }
    return candidates;
  }

  private static long entry(int start, int rule) {
    return (long) start << Integer.SIZE | rule;
  }

  private void replaceFirst(long entry) {
    int at = 0;
    for (int child = 1; child < heapSize; child = 2 * at + 1) {
      child += child + 1 < heapSize && heap[child + 1] < heap[child] ? 1 : 0;
      if (entry < heap[child]) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = entry;
  }

  @Override
  public boolean longestAt(int at) {
    begin();
    RuleDispatch dispatch = set.dispatch();
    int first = unit(at);
    int second = unit(at + 1L);
    int longest = -1;
    for (int word = 0; word < dispatch.words(); word++) {
      for (long bits = dispatch.rules(first, second, word); bits != 0; bits &= bits - 1) {
        int index = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        RuleCursor each = cursor(index);
        long before = budget.steps();
        try {
          if (each.matchesAt(at) && each.cursor.end() > longest) {
            longest = each.cursor.end();
            rule = index;
          }
          count(index, each, before);
        } catch (RuntimeException e) {
          throw stopped(e, index, each, before);
        }
      }
    }
    return longest >= 0;
  }

  private int unit(long at) {
    return at < text.length()
        ? Math.min(text.unit((int) at), RuleDispatch.OTHER)
        : RuleDispatch.OTHER;
  }

  private RuleCursor cursor(int index) {
    RuleCursor each = cursors[index];
    if (each == null) {
      Plan plan = plans().get(index);
      each = new RuleCursor(text.isUtf8() ? plan.forUtf8() : plan, rules, budget);
      cursors[index] = each;
    }
    if (each.textNumber != textNumber) {
      each.textNumber = textNumber;
      each.open(text);
    }
    return each;
  }

  /** Counts a rule's steps since a time, and its memory toward the one limit for all. */
  private void count(int index, RuleCursor each, long stepsBefore) {
    long bytes = each.bytes();
    if (bytes != each.countedBytes) {
      if (heldBytes + bytes - each.countedBytes > rules.limits.maxMemory() / 2) {
        each.dropEngines();
        bytes = each.bytes();
      }
      heldBytes += bytes - each.countedBytes;
      each.countedBytes = bytes;
      budget.requireMemory(heldBytes);
    }
    busiest.add(index, budget.steps() - stepsBefore);
  }

  private RuntimeException stopped(RuntimeException e, int index, RuleCursor each, long before) {
    each.recover();
    busiest.add(index, budget.steps() - before);
    return rules.blame(rules.translate(e), index, busiest.rule());
  }

  @Override
  public int rule() {
    return rule;
  }

  @Override
  public Cursor cursor() {
    RuleCursor winner = cursors[rule];
    return (winner != null ? winner : Objects.requireNonNull(dropped)).cursor;
  }
}
