package dev.lockstep.syntax.rewrite;

import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The strings that the groups of a tree can hold, where they are few. Anchors and lookarounds are
 * taken to hold, and what cannot match to match nothing, so that every path that the compiler
 * follows through a group spells one of its strings.
 */
@SuppressWarnings("ReferenceEquality") // MANY is told apart by identity.
final class GroupValues {
  /** Enough for any class of ASCII characters. */
  private static final int MAX_STRINGS = 128;

  private static final int MAX_CASES = 4;

  private static final Set<String> MANY = Collections.unmodifiableSet(new HashSet<>());
  private static final Set<String> NOTHING = Set.of("");

  private final CompileLimits limits;
  private final Node.Folding sharedFolding;
  private final Map<Integer, List<Node>> groups = new HashMap<>();
  private final BitSet read = new BitSet();
  private final IdentityHashMap<Node, Boolean> run = new IdentityHashMap<>();
  private final IdentityHashMap<Node, Set<String>> strings = new IdentityHashMap<>();
  private final Map<Integer, Set<String>> byNumber = new HashMap<>();
  private @Nullable String fault;

  /** Strings that differ only by a folding count as one, so every reference must have that one. */
  GroupValues(Node root, Node.Folding folding, CompileLimits limits) {
    this.sharedFolding = folding;
    this.limits = limits;
    Rewriting.bottomUp(root, run, true, GroupValues::partsWithGroups, this::note);
  }

  private static List<Node> partsWithGroups(Node node) {
    return node.facts().has(Facts.HAS_GROUP | Facts.HAS_BACKREFERENCE)
        ? node.children()
        : List.of();
  }

  private boolean note(Node node) {
    if (node instanceof Node.Group group) {
      groups.computeIfAbsent(group.number(), unused -> new ArrayList<>()).add(group);
    } else if (node instanceof Node.Backreference reference
        && limits.trySpend(reference.groups().size())) {
      reference.groups().forEach(read::set);
    }
    return true;
  }

  /** Whether a backreference is compiled, which one under a count of zero is not. */
  boolean isRun(Node.Backreference reference) {
    return run.containsKey(reference);
  }

  boolean isRead(int group) {
    return read.get(group);
  }

  int readGroupCount() {
    return read.cardinality();
  }

  /** A backreference with the bounds on its length, or null if a group of it is not small. */
  @Nullable Node asRegular(Node.Backreference reference) {
    int min = reference.matchesUnset() ? 0 : Node.UNBOUNDED;
    int max = 0;
    CodePointSet.Builder opening = new CodePointSet.Builder();
    for (int number : reference.groups()) {
      Set<String> values = ofGroup(number);
      if (values == MANY || !limits.trySpend(1)) {
        return null;
      }
      for (String value : values) {
        boolean byUnit = limits.matchesUnits();
        int length = byUnit ? value.length() : value.codePointCount(0, value.length());
        min = Math.min(min, length);
        max = Math.max(max, length);
        if (length > 0) {
          opening.add(reference.folding().equalTo(byUnit ? value.charAt(0) : value.codePointAt(0)));
        }
        limits.trySpend(1L + length);
      }
    }
    Facts facts = Facts.ofSmallBackreference(Math.min(min, max), max);
    return new Node.Backreference(
        reference.groups(),
        reference.folding(),
        reference.matchesUnset(),
        opening.build(),
        0,
        facts);
  }

  /** What the group that has proved not to be small does, as the end of a sentence. */
  String fault() {
    return fault != null ? fault : "can hold more than " + MAX_STRINGS + " strings";
  }

  /** How many strings a small group can hold. */
  int count(int group) {
    return ofGroup(group).size();
  }

  /** How many strings a node inside a small group can match. */
  int count(Node node) {
    return of(node).size();
  }

  private Set<String> ofGroup(int number) {
    Set<String> known = byNumber.get(number);
    if (known == null) {
      known = union(groups.getOrDefault(number, List.of()).stream().map(this::of).toList());
      byNumber.put(number, known);
    }
    return known;
  }

  private Set<String> of(Node node) {
    return Rewriting.bottomUp(node, strings, MANY, this::inputs, this::combine);
  }

  private List<Node> inputs(Node node) {
    if (node.facts().maxLength() == 0 || !limits.trySpend(1)) {
      return List.of();
    } else if (node instanceof Node.Backreference reference) {
      List<Node> sources = new ArrayList<>();
      reference.groups().forEach(number -> sources.addAll(groups.getOrDefault(number, List.of())));
      limits.trySpend(sources.size());
      return sources;
    }
    return node.children();
  }

  private Set<String> combine(Node node) {
    List<Set<String>> parts = Rewriting.results(inputs(node), strings, MANY);
    if (!limits.trySpend(1)) {
      return MANY;
    } else if (node.facts().maxLength() == 0) {
      return NOTHING;
    } else if (node instanceof Node.Chars chars) {
      return members(chars.set());
    } else if (node instanceof Node.Backreference reference) {
      return copies(union(parts), reference);
    } else if (node instanceof Node.Repeat repeat) {
      return repeated(parts.get(0), repeat.min(), repeat.max());
    } else if (node instanceof Node.Concat) {
      return sequence(parts);
    } else if (node instanceof Node.Alternation || node instanceof Node.Wrapper) {
      return union(parts);
    }
    return notSmall("can hold half of a character");
  }

  private Set<String> notSmall(String why) {
    fault = why;
    return MANY;
  }

  private Set<String> members(CodePointSet set) {
    int most = sharedFolding.ignoresCase() ? MAX_CASES * MAX_STRINGS : MAX_STRINGS;
    if (set.rangeCount() > most || set.size() > most || !limits.trySpend(set.size())) {
      return MANY;
    }
    Set<String> members = new HashSet<>();
    for (int range = 0; range < set.rangeCount(); range++) {
      for (int c = set.first(range); c <= set.last(range); c++) {
        if (c >= Character.MIN_SURROGATE
            && c <= Character.MAX_SURROGATE
            && !limits.matchesUnits()) {
          return notSmall("can hold half of a character");
        }
        members.add(Character.toString(sharedFolding.representative(c)));
      }
    }
    return members.isEmpty() ? NOTHING : members.size() > MAX_STRINGS ? MANY : members;
  }

  /** What a backreference inside a group adds to that group. */
  private Set<String> copies(Set<String> originals, Node.Backreference reference) {
    if (originals == MANY) {
      return fault != null ? MANY : notSmall("holds a backreference to itself or to a large group");
    }
    Node.Folding folding = reference.folding();
    List<Set<String>> all = new ArrayList<>();
    if (reference.matchesUnset() || originals.isEmpty()) {
      all.add(NOTHING);
    }
    for (String original : originals) {
      all.add(
          folding.ignoresCase()
              ? sequence(original.codePoints().mapToObj(c -> members(folding.equalTo(c))).toList())
              : Set.of(original));
    }
    return union(all);
  }

  /** Each further iteration adds a string, so the loops end soon. */
  private Set<String> repeated(Set<String> body, int min, int max) {
    if (body.equals(NOTHING)) {
      return NOTHING;
    } else if (max == Node.UNBOUNDED || !limits.trySpend(min)) {
      return MANY;
    }
    Set<String> longest = sequence(Collections.nCopies(min, body));
    Set<String> all = longest;
    for (int count = min; count < max && all != MANY; count++) {
      longest = product(longest, body);
      all = union(List.of(all, longest));
    }
    return all;
  }

  /** Parts with one string are joined first, so that a long word takes linear time. */
  private Set<String> sequence(List<Set<String>> parts) {
    Set<String> all = NOTHING;
    StringBuilder word = new StringBuilder();
    for (int i = 0; i < parts.size() && all != MANY; i++) {
      Set<String> part = parts.get(i);
      if (part.size() == 1) {
        String only = part.iterator().next();
        all = limits.trySpend(only.length()) ? all : MANY;
        word.append(only);
      } else {
        all = product(product(all, Set.of(word.toString())), part);
        word.setLength(0);
      }
    }
    return product(all, Set.of(word.toString()));
  }

  private Set<String> product(Set<String> heads, Set<String> tails) {
    if (heads == MANY || tails == MANY) {
      return MANY;
    } else if (heads.equals(NOTHING) || tails.equals(NOTHING)) {
      return heads.equals(NOTHING) ? tails : heads;
    }
    Set<String> all = new HashSet<>();
    for (String head : heads) {
      for (String tail : tails) {
        all.add(head + tail);
        if (all.size() > MAX_STRINGS || !limits.trySpend(1L + head.length() + tail.length())) {
          return MANY;
        }
      }
    }
    return all;
  }

  private Set<String> union(List<Set<String>> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Set<String> all = new HashSet<>();
    for (Set<String> part : parts) {
      all.addAll(part);
      if (part == MANY || all.size() > MAX_STRINGS || !limits.trySpend(part.size())) {
        return MANY;
      }
    }
    return all;
  }
}
