package dev.lockstep.nfa;

import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Removes the backreferences to small groups, by making what those groups hold part of the state.
 *
 * <p>A new state is an old one plus a <em>memory</em>. Inside a group that is read, a class becomes
 * a choice of its members, so that the memory knows which was taken. A backreference is then a
 * literal. Each choice keeps its order and its depth, so the result is an ordinary program with the
 * same matches. The parser has bounded its size.
 */
final class GroupCopies {
  // A memory is a list of ints. The first tells the copies of a lookaround's body apart, as no two
  // routines may share a state. The second is how much of a backreference has been matched. Then
  // each group has two strings: what it holds, and what it has matched since it was opened.
  private static final int ROUTINE = 0;
  private static final int OFFSET = 1;
  private static final int HEADER = 2;

  // A string is a node of a trie.
  private static final int UNSET = 0;
  private static final int EMPTY_STRING = 1;

  /** The origin of a state that is written as it is made. */
  private static final long WRITTEN = -1;

  private final ProgramBuffer from;
  private final ProgramBuffer to;
  private final ReadGroups groups;

  /** If every reference ignores case alike, the memory need not tell the cases apart. */
  private final Node.Folding sharedFolding;

  private final List<IntArrayList> memories = new ArrayList<>();
  private final Map<IntArrayList, Integer> memoryNumbers = new HashMap<>();

  // An origin is the number of a memory, above an old state.
  private final LongArrayList origins = new LongArrayList();
  private final Long2IntOpenHashMap states = new Long2IntOpenHashMap();
  private final Long2IntOpenHashMap routines = new Long2IntOpenHashMap();

  private final Long2IntOpenHashMap children = new Long2IntOpenHashMap();
  private final IntArrayList parents = IntArrayList.of(UNSET, UNSET);
  private final IntArrayList lastCharacters = IntArrayList.of(0, 0);
  private final Map<Integer, int[]> spellings = new HashMap<>();
  private final Map<CodePointSet, CodePointSet> sets = new HashMap<>();

  GroupCopies(ProgramBuffer from) {
    this.from = from;
    this.to = from.blank();
    this.groups = new ReadGroups(from);
    List<Node.Folding> foldings =
        IntStream.range(0, from.size())
            .filter(state -> from.ops[state] == Op.BACKREFERENCE)
            .mapToObj(state -> reference(state).folding())
            .distinct()
            .toList();
    this.sharedFolding = foldings.size() == 1 ? foldings.get(0) : Node.Folding.EXACT;
  }

  /** The entry stays 0. */
  ProgramBuffer expand() {
    state(0, IntArrayList.wrap(new int[held(groups.count())]));
    for (int state = 0; state < origins.size(); state++) {
      long origin = origins.getLong(state);
      if (origin != WRITTEN) {
        write(state, (int) origin, memories.get((int) (origin >>> 32)));
      }
    }
    to.resize(origins.size());
    return to;
  }

  private static int held(int index) {
    return HEADER + 2 * index;
  }

  private static int taken(int index) {
    return held(index) + 1;
  }

  private int state(int first, IntArrayList given) {
    int old = first;
    while (from.ops[old] == Op.BACKREFERENCE && matchesNothing(old, given)) {
      old = from.alts[old];
    }
    long origin = origin(old, withoutDeadGroups(old, given));
    int state = states.computeIfAbsent(origin, unused -> origins.size());
    return state == origins.size() ? newState(old, origin) : state;
  }

  /** The memory is kept, and must not change afterwards. */
  private long origin(int old, IntArrayList memory) {
    int number = memoryNumbers.computeIfAbsent(memory, unused -> memories.size());
    if (number == memories.size()) {
      memories.add(memory);
    }
    return (long) number << 32 | old;
  }

  private IntArrayList withoutDeadGroups(int old, IntArrayList given) {
    IntArrayList memory = given.clone();
    for (int index = 0; index < groups.count(); index++) {
      if (!groups.isLive(index, old)) {
        memory.set(held(index), UNSET);
      }
    }
    return memory;
  }

  private int newState(int old, long origin) {
    to.copyState(origins.size(), from, old);
    origins.add(origin);
    return origins.size() - 1;
  }

  // Making a state can replace the arrays, so the moves are stored only once they are known.
  private void link(int state, int next, int alt) {
    to.nexts[state] = next;
    to.alts[state] = alt;
  }

  private void write(int state, int old, IntArrayList memory) {
    int next = from.nexts[old];
    int alt = from.alts[old];
    switch (from.ops[old]) {
      case Op.MATCH -> link(state, next, alt);
      case Op.SPLIT -> link(state, state(next, memory), state(alt, memory));
      case Op.LOOK -> link(state, state(next, memory), body(alt, memory));
      case Op.BACKREFERENCE -> backreference(state, old, memory);
      case Op.CHAR, Op.CHAR_BEFORE -> {
        if (isCapturing(memory)) {
          consume(state, old, (CodePointSet) from.operands[old], next, memory);
        } else {
          link(state, state(next, memory), alt);
        }
      }
      default -> link(state, state(next, afterWrite(old, memory)), alt);
    }
  }

  /** What a lookaround reads is no part of the groups that are open around it. */
  private int body(int entry, IntArrayList outside) {
    IntArrayList memory = outsideGroups(withoutDeadGroups(entry, outside));
    long origin = origin(entry, memory.clone());
    memory.set(ROUTINE, routines.computeIfAbsent(origin, unused -> routines.size() + 1));
    return state(entry, memory);
  }

  private IntArrayList outsideGroups(IntArrayList inside) {
    IntArrayList memory = inside.clone();
    for (int index = 0; index < groups.count(); index++) {
      memory.set(taken(index), UNSET);
    }
    return memory;
  }

  private IntArrayList afterWrite(int old, IntArrayList before) {
    int index = groups.writtenBy(old);
    if (index == ReadGroups.NOT_READ) {
      return before;
    }
    IntArrayList memory = before.clone();
    if (groups.opens(old)) {
      memory.set(taken(index), EMPTY_STRING);
    } else {
      // A CLEAR is outside its group, where nothing has been taken.
      memory.set(held(index), memory.set(taken(index), UNSET));
    }
    return memory;
  }

  private boolean isCapturing(IntArrayList memory) {
    for (int index = 0; index < groups.count(); index++) {
      if (memory.getInt(taken(index)) != UNSET) {
        return true;
      }
    }
    return false;
  }

  /** Makes a state take one character, as a chain of choices if it matters which. */
  private void consume(int first, int old, CodePointSet set, int next, IntArrayList memory) {
    if (set.isEmpty() || !isCapturing(memory)) {
      to.consume(first, shared(set), state(next, memory));
      return;
    }
    Map<Integer, CodePointSet> choices = new TreeMap<>();
    for (int range = 0; range < set.rangeCount(); range++) {
      for (int c = set.first(range); c <= set.last(range); c++) {
        choices.merge(sharedFolding.representative(c), CodePointSet.of(c), CodePointSet::union);
      }
    }
    List<Integer> members = List.copyOf(choices.keySet());
    int rest = first;
    for (int i = 0; i < members.size(); i++) {
      int member = rest;
      if (i < members.size() - 1) {
        int split = rest;
        member = newState(old, WRITTEN);
        rest = newState(old, WRITTEN);
        to.ops[split] = Op.SPLIT;
        to.operands[split] = Node.Concat.EMPTY;
        link(split, member, rest);
      }
      int c = members.get(i);
      to.consume(
          member,
          shared(Objects.requireNonNull(choices.get(c))),
          state(next, afterTaking(c, memory)));
    }
  }

  private CodePointSet shared(CodePointSet set) {
    return sets.computeIfAbsent(set, same -> same);
  }

  private IntArrayList afterTaking(int c, IntArrayList before) {
    IntArrayList memory = before.clone();
    for (int index = 0; index < groups.count(); index++) {
      int string = memory.getInt(taken(index));
      if (string != UNSET) {
        int child = children.computeIfAbsent((long) string << 32 | c, unused -> parents.size());
        if (child == parents.size()) {
          parents.add(string);
          lastCharacters.add(c);
        }
        memory.set(taken(index), child);
      }
    }
    return memory;
  }

  private Node.Backreference reference(int old) {
    return (Node.Backreference) from.operands[old];
  }

  /** The index of the first group of a backreference that is set, or -1. */
  private int firstSet(int old, IntArrayList memory) {
    for (int group : reference(old).groups()) {
      if (memory.getInt(held(groups.indexOf(group))) != UNSET) {
        return groups.indexOf(group);
      }
    }
    return -1;
  }

  private boolean matchesNothing(int old, IntArrayList memory) {
    int index = firstSet(old, memory);
    return index < 0 ? reference(old).matchesUnset() : memory.getInt(held(index)) == EMPTY_STRING;
  }

  private void backreference(int state, int old, IntArrayList before) {
    int index = firstSet(old, before);
    if (index < 0) {
      // It never goes on, but the end of every routine must stay in its graph.
      consume(state, old, CodePointSet.EMPTY, groups.exitFrom(old), outsideGroups(before));
      return;
    }
    int[] lastFirst = spellings.computeIfAbsent(before.getInt(held(index)), this::lastFirst);
    int offset = before.getInt(OFFSET);
    boolean sameWay = groups.isBackward(index) == from.isBackward(old);
    int c = lastFirst[sameWay ? lastFirst.length - 1 - offset : offset];
    boolean isLast = offset == lastFirst.length - 1;
    IntArrayList memory = before.clone();
    memory.set(OFFSET, isLast ? 0 : offset + 1);
    consume(
        state, old, reference(old).folding().equalTo(c), isLast ? from.nexts[old] : old, memory);
  }

  /** The characters of a string, from the one taken last. */
  private int[] lastFirst(int string) {
    IntArrayList characters = new IntArrayList();
    for (int node = string; node != EMPTY_STRING; node = parents.getInt(node)) {
      characters.add(lastCharacters.getInt(node));
    }
    return characters.toIntArray();
  }
}
