package dev.lockstep.syntax.tree;

import dev.lockstep.unicode.CodePointSet;
import dev.lockstep.unicode.GraphemeClass;
import java.util.ArrayList;
import java.util.List;

/**
 * Extended grapheme clusters as ordinary nodes, so that no engine has to know of them. They follow
 * UAX #29, except that, as in JDK 25, an emoji sequence goes on over a spacing mark and does not
 * start after a prepended character.
 */
public final class Graphemes {
  private static final CodePointSet CR = CodePointSet.of('\r');
  private static final CodePointSet LF = CodePointSet.of('\n');
  private static final CodePointSet JOINER = CodePointSet.of(0x200D);
  private static final CodePointSet CONTROL = GraphemeClass.CONTROL.set();
  private static final CodePointSet NOT_CONTROL = CONTROL.complement();
  private static final CodePointSet PREPEND = GraphemeClass.PREPEND.set();
  private static final CodePointSet MARK = GraphemeClass.MARK.set();
  private static final CodePointSet FLAG_HALF = GraphemeClass.REGIONAL_INDICATOR.set();
  private static final CodePointSet PICTOGRAPH = GraphemeClass.PICTOGRAPH.set();
  private static final CodePointSet CONSONANT = GraphemeClass.CONJUNCT_CONSONANT.set();
  private static final CodePointSet L = GraphemeClass.HANGUL_L.set();
  private static final CodePointSet V = GraphemeClass.HANGUL_V.set();
  private static final CodePointSet T = GraphemeClass.HANGUL_T.set();
  private static final CodePointSet LV = GraphemeClass.HANGUL_LV.set();
  private static final CodePointSet LVT = GraphemeClass.HANGUL_LVT.set();

  /** The characters that end a cluster so far, and those that go on with it whatever came first. */
  private record Join(CodePointSet before, CodePointSet after) {}

  /** The rules that look at two characters only. No character is before two of them. */
  private static final List<Join> JOINS =
      List.of(
          new Join(NOT_CONTROL.minus(anyOf(PREPEND, L, V, T, LV, LVT)), MARK),
          new Join(CR, LF),
          new Join(PREPEND, NOT_CONTROL),
          new Join(L, anyOf(MARK, L, V, LV, LVT)),
          new Join(anyOf(LV, V), anyOf(MARK, V, T)),
          new Join(anyOf(LVT, T), anyOf(MARK, T)));

  private static final Node CLUSTER = buildCluster();
  private static final Node BOUNDARY = buildBoundary();

  private Graphemes() {}

  /** {@code \X}: the cluster that starts here, whatever comes before. */
  public static Node cluster() {
    return CLUSTER;
  }

  /** {@code \b{g}}: where a run of {@code \X} from the start of the text would stop. */
  public static Node boundary() {
    return BOUNDARY;
  }

  /** Whether two characters are in one cluster by the rules that need no more context. */
  static boolean joins(int before, int after) {
    for (Join join : JOINS) {
      if (join.after.contains(after) && join.before.contains(before)) {
        return true;
      }
    }
    return false;
  }

  /** The ways for a member of a set to be a whole cluster; at most one matches at a position. */
  static List<Node> alone(CodePointSet set) {
    List<Node> ways = new ArrayList<>();
    CodePointSet rest = set;
    List<Join> joins = new ArrayList<>(JOINS);
    joins.add(0, new Join(FLAG_HALF, anyOf(MARK, FLAG_HALF)));
    for (Join join : joins) {
      CodePointSet members = rest.intersect(join.before);
      if (!members.isEmpty()) {
        ways.add(sequence(one(members), new Node.Look(one(join.after), false, true)));
        rest = rest.minus(members);
      }
    }
    if (!rest.isEmpty() || ways.isEmpty()) {
      ways.add(one(rest));
    }
    return ways;
  }

  private static Node buildCluster() {
    Node core =
        choice(
            sequence(
                many(one(L)),
                choice(sequence(one(anyOf(V, LV)), many(one(V))), one(LVT)),
                many(one(T))),
            some(one(L)),
            some(one(T)),
            sequence(one(FLAG_HALF), one(FLAG_HALF)),
            sequence(one(CONSONANT), some(sequence(conjunctLink(), one(CONSONANT)))),
            one(NOT_CONTROL));
    Node.Atomic cluster =
        new Node.Atomic(
            choice(
                sequence(one(CR), one(LF)),
                one(CONTROL),
                sequence(
                    one(PICTOGRAPH),
                    many(choice(sequence(one(JOINER), one(PICTOGRAPH)), one(MARK)))),
                sequence(many(one(PREPEND)), core, many(one(MARK)))));
    return new Node.Atomic(cluster.body(), plainFirst(cluster), cluster.facts());
  }

  /** Most characters join only marks, so they need not be tried on all the other rules. */
  private static Node plainFirst(Node cluster) {
    Node plain =
        one(NOT_CONTROL.minus(anyOf(PREPEND, L, V, T, LV, LVT, FLAG_HALF, CONSONANT, PICTOGRAPH)));
    return choice(
        sequence(plain, new Node.Repeat(one(MARK), 0, Node.UNBOUNDED, Node.Greed.POSSESSIVE)),
        sequence(new Node.Look(plain, false, true), cluster));
  }

  private static Node buildBoundary() {
    List<Node> inside = new ArrayList<>();
    for (Join join : JOINS) {
      inside.add(between(one(join.before), join.after));
    }
    Node flags = many(sequence(one(FLAG_HALF), one(FLAG_HALF)));
    inside.add(between(sequence(notAfter(FLAG_HALF), flags, one(FLAG_HALF)), FLAG_HALF));
    inside.add(between(sequence(one(CONSONANT), conjunctLink()), CONSONANT));
    inside.add(
        between(
            sequence(notAfter(PREPEND), one(PICTOGRAPH), many(one(MARK)), one(JOINER)),
            PICTOGRAPH));
    inside.add(insideSurrogatePair());
    return new Node.Look(new Node.Alternation(List.copyOf(inside)), false, true);
  }

  /** A search that resumes after an empty match can start between the halves of a character. */
  private static Node insideSurrogatePair() {
    CodePointSet high =
        CodePointSet.range(Character.MIN_HIGH_SURROGATE, Character.MAX_HIGH_SURROGATE);
    CodePointSet low = CodePointSet.range(Character.MIN_LOW_SURROGATE, Character.MAX_LOW_SURROGATE);
    Node afterWholeCharacter =
        choice(new Node.Assertion(Anchor.TEXT_START), one(high.complement()));
    return sequence(
        new Node.Look(one(low), false, false), new Node.Look(afterWholeCharacter, true, true));
  }

  /** What ties two consonants of an Indic conjunct. */
  private static Node conjunctLink() {
    CodePointSet extend = GraphemeClass.CONJUNCT_EXTEND.set();
    CodePointSet linker = GraphemeClass.CONJUNCT_LINKER.set();
    return sequence(many(one(extend)), one(linker), many(one(anyOf(extend, linker))));
  }

  // The cheap test comes first, so that the lookbehind is seldom tried.
  private static Node between(Node before, CodePointSet after) {
    return sequence(new Node.Look(one(after), false, false), new Node.Look(before, true, false));
  }

  private static Node notAfter(CodePointSet set) {
    return new Node.Look(one(set), true, true);
  }

  private static Node one(CodePointSet set) {
    return new Node.Chars(set);
  }

  private static Node many(Node body) {
    return new Node.Repeat(body, 0, Node.UNBOUNDED, Node.Greed.GREEDY);
  }

  private static Node some(Node body) {
    return new Node.Repeat(body, 1, Node.UNBOUNDED, Node.Greed.GREEDY);
  }

  private static Node sequence(Node... parts) {
    return new Node.Concat(List.of(parts));
  }

  private static Node choice(Node... branches) {
    return new Node.Alternation(List.of(branches));
  }

  private static CodePointSet anyOf(CodePointSet... sets) {
    CodePointSet union = CodePointSet.EMPTY;
    for (CodePointSet set : sets) {
      union = union.union(set);
    }
    return union;
  }
}
