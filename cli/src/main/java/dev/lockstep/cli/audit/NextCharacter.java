package dev.lockstep.cli.audit;

import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import java.util.function.Function;

/**
 * What a part of a pattern needs the next character to be. It may allow too much, never too little.
 *
 * @param open whether the part may also match with no such character
 */
record NextCharacter(CodePointSet chars, boolean open) {
  static final NextCharacter NOTHING = new NextCharacter(CodePointSet.EMPTY, true);
  private static final NextCharacter UNKNOWN = new NextCharacter(CodePointSet.ALL, true);

  /** The needs of a node, given those of its children. */
  static NextCharacter of(Node node, Function<Node, NextCharacter> known) {
    if (node instanceof Node.Chars chars) {
      return new NextCharacter(chars.set(), false);
    } else if (node instanceof Node.Concat) {
      return node.children().stream().map(known).reduce(NOTHING, NextCharacter::then);
    } else if (node instanceof Node.Alternation) {
      return node.children().stream().map(known).reduce(NextCharacter::or).orElseThrow();
    } else if (node instanceof Node.Repeat repeat) {
      NextCharacter body = known.apply(repeat.body());
      return repeat.max() == 0 ? NOTHING : repeat.min() == 0 ? body.or(NOTHING) : body;
    } else if (node instanceof Node.Look look) {
      NextCharacter body = known.apply(look.body());
      return look.behind() || look.negated() || body.open ? NOTHING : body;
    } else if (node instanceof Node.Wrapper wrapper) {
      return known.apply(wrapper.body());
    }
    return node instanceof Node.Assertion || node instanceof Node.Keep ? NOTHING : UNKNOWN;
  }

  NextCharacter then(NextCharacter next) {
    return open ? new NextCharacter(chars.union(next.chars), next.open) : this;
  }

  NextCharacter or(NextCharacter other) {
    return new NextCharacter(chars.union(other.chars), open || other.open);
  }

  /** Whether it needs a character, and each that would do is in a set. */
  boolean areWithin(CodePointSet set) {
    return !open && !chars.isEmpty() && chars.minus(set).isEmpty();
  }
}
