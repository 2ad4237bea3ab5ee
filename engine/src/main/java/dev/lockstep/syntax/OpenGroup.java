package dev.lockstep.syntax;

import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A group whose closing parenthesis has not been read yet: one frame of the parser's stack. */
final class OpenGroup {
  enum Kind {
    PLAIN,
    /** What follows flags that have no body. It ends with the group around it. */
    FLAG_SCOPE,
    CAPTURING,
    ATOMIC,
    AHEAD,
    NOT_AHEAD,
    BEHIND,
    NOT_BEHIND,
    BRANCH_RESET,
    CONDITIONAL,
    DEFINE
  }

  final Kind kind;
  final int start;
  final int outerFlags;

  /** The group's number; for a branch reset, that of the last group before it. */
  int number;

  /** The highest group number that a branch of a branch reset has reached. */
  int highestNumber;

  /** Of a conditional; null until its lookaround has been read. */
  @Nullable Node test;

  // Kept by the parser: the enclosing group, and what was on its stack of nodes at the opening.
  @Nullable OpenGroup outer;
  int firstBranch;
  int firstPart;
  long outerCost;

  /** Whether this group is a lookaround or lies in one. */
  boolean inLook;

  /** How many nodes inside compile to no state, counting every copy. */
  long padding;

  // Outside lookarounds, whether it has a \R that can give back an LF, and any other choice.
  boolean hasLineBreak;
  boolean hasChoice;

  OpenGroup(Kind kind, int start, int outerFlags) {
    this.kind = kind;
    this.start = start;
    this.outerFlags = outerFlags;
  }

  boolean awaitsTest() {
    return kind == Kind.CONDITIONAL && test == null;
  }

  boolean restoresFlags(PatternReader in) {
    return (kind == Kind.CONDITIONAL || kind == Kind.DEFINE)
        ? !in.has(Feature.FLAGS_OUTLIVE_CONDITIONALS)
        : kind != Kind.FLAG_SCOPE;
  }

  static Refusal keepInLook(PatternReader in, int position) {
    return in.unsupported(position, "\\K inside a lookaround is not supported; move it outside");
  }

  boolean isLook() {
    return kind == Kind.AHEAD
        || kind == Kind.NOT_AHEAD
        || kind == Kind.BEHIND
        || kind == Kind.NOT_BEHIND;
  }

  /** The node of the whole group, given the choice of its branches. */
  Node close(PatternReader in, Node body, int branches) {
    if (kind == Kind.PLAIN || kind == Kind.FLAG_SCOPE || kind == Kind.BRANCH_RESET) {
      return body;
    } else if (kind == Kind.CAPTURING) {
      return new Node.Group(number, body);
    } else if (kind == Kind.ATOMIC) {
      return new Node.Atomic(body);
    } else if (kind == Kind.AHEAD || kind == Kind.NOT_AHEAD) {
      return look(in, start, body, false, kind == Kind.NOT_AHEAD);
    } else if (kind == Kind.BEHIND || kind == Kind.NOT_BEHIND) {
      return branches > 1 && in.has(Feature.ORDERED_LOOKBEHIND) && orderShows(body.facts())
          ? orderedLookbehind(in, body.children())
          : look(in, start, body, true, kind == Kind.NOT_BEHIND);
    }
    return kind == Kind.DEFINE ? definition(in, body, branches) : conditional(in, body, branches);
  }

  /**
   * Takes over the line breaks of a group inside it. The JDK never goes back into an iteration of a
   * group whose only choices are those of {@code \R}, so {@code (\R){2}} does not match one CR LF.
   * An optional group is not a loop there.
   */
  Node keepLineBreaks(PatternReader in, OpenGroup closed, Node node) {
    hasChoice |= closed.hasChoice;
    if (closed.hasLineBreak
        && !closed.hasChoice
        && Quantifier.follows(in)
        && Quantifier.isLoopNext(in)) {
      return new Node.Atomic(node);
    }
    hasLineBreak |= closed.hasLineBreak;
    return node;
  }

  static Node look(PatternReader in, int start, Node body, boolean behind, boolean negated) {
    if (body.facts().has(Facts.HAS_KEEP)) {
      throw keepInLook(in, start);
    } else if (behind && body.facts().has(Facts.HAS_CODE_UNIT)) {
      throw in.unsupported(start, "\\C inside a lookbehind is not supported; write (?s:.) instead");
    }
    // The direction shows only in groups that are kept, and in what backreferences see.
    boolean backward =
        behind
            && in.has(Feature.BACKWARD_LOOKBEHIND)
            && body.facts().has(Facts.HAS_GROUP)
            && (!negated || body.facts().has(Facts.HAS_BACKREFERENCE));
    return new Node.Look(body, behind, negated, backward);
  }

  /** Whether it can matter which branch of a lookbehind matches. */
  private static boolean orderShows(Facts body) {
    return body.has(Facts.HAS_GROUP | Facts.HAS_VERB) && body.minLength() != body.maxLength();
  }

  /** {@code (?<=a|bc)} as {@code (?=(?<=a)|(?<=bc))}, since a Look prefers the nearest start. */
  private Node orderedLookbehind(PatternReader in, List<Node> branches) {
    List<Node> looks = new ArrayList<>();
    for (Node branch : branches) {
      looks.add(look(in, start, branch, true, false));
    }
    return new Node.Look(new Node.Alternation(List.copyOf(looks)), false, kind == Kind.NOT_BEHIND);
  }

  private Node conditional(PatternReader in, Node body, int branches) {
    if (branches > 2 || test == null) {
      throw in.malformed(start, "A conditional has at most two branches; put the rest in a group");
    }
    return branches == 1
        ? new Node.Conditional(test, body, Node.Concat.EMPTY)
        : new Node.Conditional(test, body.children().get(0), body.children().get(1));
  }

  private Node definition(PatternReader in, Node body, int branches) {
    if (branches > 1) {
      throw in.malformed(start, "DEFINE takes one branch; put the alternatives in a group");
    }
    return new Node.Repeat(body, 0, 0, Node.Greed.GREEDY);
  }
}
