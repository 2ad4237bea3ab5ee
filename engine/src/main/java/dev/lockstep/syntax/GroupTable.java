package dev.lockstep.syntax;

import dev.lockstep.syntax.rewrite.RegularReferences;
import dev.lockstep.syntax.rewrite.SpelledPairs;
import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.Flags;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.source.Refusal.Reason;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Ascii;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The numbers and names of the capturing groups. A reference may stand before its group, so a
 * pattern that has such a reference is read a second time, with the table of the first.
 */
final class GroupTable {
  private static final int LONGEST_PCRE_NAME = 32;

  private final PatternReader in;
  private final @Nullable GroupTable complete;
  private final @Nullable EcmaGroups ecma;
  private int lastNumber;
  private int count;
  private @Nullable Map<String, Integer> firstNumbers;
  private @Nullable SharedNames shared;
  private @Nullable RegularReferences references;
  private boolean looksAhead;

  /** Kept only where calls capture, as no other syntax asks which groups are open. */
  private final @Nullable BitSet closed;

  /** For the syntaxes where a name or a number can belong to several groups. */
  private static final class SharedNames {
    final Map<String, List<Integer>> all = new HashMap<>();
    final Map<Integer, String> ofNumber = new HashMap<>();

    Map<String, List<Integer>> ofSeveral(boolean lastFirst) {
      Map<String, List<Integer>> several = new HashMap<>();
      for (Map.Entry<String, List<Integer>> name : all.entrySet()) {
        if (name.getValue().size() > 1) {
          List<Integer> numbers = new ArrayList<>(name.getValue());
          if (lastFirst) {
            Collections.reverse(numbers);
          }
          several.put(name.getKey(), List.copyOf(numbers));
        }
      }
      return Collections.unmodifiableMap(several);
    }
  }

  GroupTable(PatternReader in, @Nullable GroupTable complete, @Nullable EcmaGroups ecma) {
    this.in = in;
    this.complete = complete;
    this.ecma = ecma;
    this.closed = in.has(Feature.CAPTURING_CALLS) ? new BitSet() : null;
  }

  int count() {
    return count;
  }

  /** The number of the group opened last, which each branch of {@code (?|...)} sets back. */
  int lastNumber() {
    return lastNumber;
  }

  void setLastNumber(int number) {
    lastNumber = number;
  }

  void close(OpenGroup group) {
    lastNumber = group.highestNumber;
    if (closed != null && group.kind == OpenGroup.Kind.CAPTURING) {
      closed.set(group.number);
    }
  }

  /** Whether the position is inside this group. The whole pattern is group 0. */
  boolean isOpen(int number) {
    return closed != null && number <= count && !closed.get(number);
  }

  /** Whether names have taken over from numbers. The first pass learns it at the first name. */
  boolean capturesOnlyNames() {
    return in.has(Feature.ONLY_NAMES_CAPTURE)
        && (complete == null ? this : complete).firstNumbers != null;
  }

  /** Whether a reference was left unresolved, so that this pass's tree is of no use. */
  boolean needsSecondPass() {
    return looksAhead;
  }

  /** Notes the backreference that has just been read. */
  void addReference(Node.Backreference reference, int start) {
    if (references == null) {
      references = new RegularReferences(in);
    }
    references.add(reference, start);
  }

  /** The finished pattern, with its backreferences made regular if they can be. */
  Tree tree(Node root, Map<Integer, Node> callees, int cost, CompileLimits limits) {
    Map<String, List<Integer>> sharedNames =
        shared == null ? Map.of() : shared.ofSeveral(in.has(Feature.LAST_OF_SHARED_NAME));
    int flags = in.flags() & Flags.PUBLIC;
    Tree tree = new Tree(root, count, numbersByName(), sharedNames, callees, flags, cost, cost);
    if (in.isOn(Flags.FOR_UTF8)) {
      tree = tree.with(SpelledPairs.join(root, limits), callees);
    }
    return references == null ? tree : references.resolve(tree, limits);
  }

  private Map<String, Integer> numbersByName() {
    return firstNumbers == null ? Map.of() : Collections.unmodifiableMap(firstNumbers);
  }

  /** Numbers a new group. */
  int open(int start) {
    count = Math.max(count, ++lastNumber);
    if (count > in.options().maxGroups()) {
      throw in.refusal(
              Reason.TOO_MANY_GROUPS,
              start,
              "The pattern has more than "
                  + in.options().maxGroups()
                  + " capturing groups; write (?:...) for some")
          .withOptionAdvice(", or raise Options.withMaxGroups");
    }
    return lastNumber;
  }

  /** Reads the name of a new group, and numbers it. */
  int openNamed(int start, char delimiter) {
    int at = in.position();
    String name = readName(delimiter);
    if (in.has(Feature.ONLY_NAMES_CAPTURE)) {
      // The first pass has numbered the plain groups before the first name, and takes that back.
      int named = shared == null ? 0 : shared.ofNumber.size();
      looksAhead |= count > named;
      count = named;
      lastNumber = named;
    }
    int number = open(start);
    if (firstNumbers == null) {
      firstNumbers = new HashMap<>();
      shared = in.has(Feature.SHARED_NAMES) ? new SharedNames() : null;
    }
    boolean free = in.has(Feature.FREE_NAMES);
    String earlier = shared != null ? shared.ofNumber.putIfAbsent(number, name) : null;
    if (name.equals(earlier)) {
      return number;
    } else if (earlier != null && !free) {
      throw in.malformed(at, "Group " + number + " already has a name; use the same one here");
    }
    boolean isTaken = firstNumbers.putIfAbsent(name, number) != null;
    if (ecma != null) {
      ecma.name(name, number, at);
    } else if (isTaken && !free && !in.isOn(Flags.DUPLICATE_NAMES)) {
      throw in.malformed(at, "An earlier group has this name; choose another");
    }
    if (shared != null) {
      shared.all.computeIfAbsent(name, unused -> new ArrayList<>()).add(number);
    }
    return number;
  }

  /** Reads a name and the delimiter after it. */
  String readName(char delimiter) {
    if (ecma != null) {
      return EcmaEscapes.name(in);
    } else if (in.has(Feature.ONIGURUMA_TOKENS)) {
      return OnigGroups.name(in, delimiter);
    }
    int start = in.position();
    StringBuilder name = new StringBuilder();
    while (isNamePart(in.peekSpaced(), name.isEmpty())) {
      name.appendCodePoint(in.take());
    }
    if (delimiter == '}') {
      in.skipBlanksInBraces();
    }
    if (in.peek() == '_' && !in.has(Feature.PYTHON_NAMES)) {
      throw in.malformed(
              in.position(),
              "In the JAVA syntax a group name has no underscore; write ASCII letters and digits")
          .withOptionAdvice(", or choose PCRE, PERL, RE2 or ECMASCRIPT with Options.withSyntax");
    } else if (name.isEmpty() || !in.accept(delimiter)) {
      throw in.malformed(
          in.position(),
          "Write a group name as "
              + (in.has(Feature.PYTHON_NAMES)
                  ? "letters, digits and underscores"
                  : "ASCII letters and digits")
              + (in.has(Feature.NAMES_START_WITH_DIGITS) ? "" : ", not starting with a digit")
              + ", and then "
              + delimiter);
    } else if (name.length() > LONGEST_PCRE_NAME && in.dialect() == Dialect.PCRE) {
      throw in.malformed(start, "Shorten this name to " + LONGEST_PCRE_NAME + " characters");
    }
    return name.toString();
  }

  private boolean isNamePart(int c, boolean first) {
    if (c >= 128) {
      return in.has(Feature.PERL_GROUPS)
          && (first ? Character.isLetter(c) : Character.isLetterOrDigit(c));
    } else if (Ascii.isDigit(c)) {
      return !first || in.has(Feature.NAMES_START_WITH_DIGITS);
    }
    return Ascii.isLetter(c) || (c == '_' && in.has(Feature.PYTHON_NAMES));
  }

  /** Whether the pattern has this group. The first pass assumes so. */
  boolean exists(int number) {
    if (complete != null) {
      return number <= complete.count;
    }
    looksAhead |= number > count;
    return true;
  }

  /** Whether any group has a name. The first pass knows only of those that it has read. */
  boolean hasNames() {
    looksAhead |= complete == null && firstNumbers == null;
    return (complete == null ? this : complete).firstNumbers != null;
  }

  /** The groups of a name, in the order of the pattern; none if the name is unknown. */
  List<Integer> named(String name) {
    if (!in.has(Feature.SHARED_NAMES)) {
      Integer number = numbersByName().get(name);
      return number == null ? List.of() : List.of(number);
    } else if (complete == null) {
      looksAhead = true;
      return List.of(0);
    }
    List<Integer> numbers = complete.shared == null ? null : complete.shared.all.get(name);
    return numbers == null ? List.of() : Collections.unmodifiableList(numbers);
  }

  /** As {@link #named}, of the groups that have been opened. */
  List<Integer> namedSoFar(String name) {
    return shared == null ? List.of() : shared.all.getOrDefault(name, List.of());
  }

  /** Whether a group is known to have this name, which the first pass never is. */
  boolean isName(String name) {
    return !named(name).isEmpty() && complete != null;
  }
}
