package dev.lockstep.cli.audit;

import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import java.util.function.Function;

/**
 * What a part of a pattern needs the next character to be. It may allow too much, never too little.
 *
 * @param open whether the part may also match with no such character
 */
record Needs(CodePointSet chars, boolean open) {
  static final Needs NOTHING = new Needs(CodePointSet.EMPTY, true);
  private static final Needs UNKNOWN = new Needs(CodePointSet.ALL, true);

  /** The needs of a node, given those of its children. */
  static Needs of(Node node, Function<Node, Needs> known) {
    if (node instanceof Node.Chars chars) {
      return new Needs(chars.set(), false);
    } else if (node instanceof Node.Concat) {
      return node.children().stream().map(known).reduce(NOTHING, Needs::then);
    } else if (node instanceof Node.Alternation) {
      return node.children().stream().map(known).reduce(Needs::or).orElseThrow();
    } else if (node instanceof Node.Repeat repeat) {
      Needs body = known.apply(repeat.body());
      return repeat.max() == 0 ? NOTHING : repeat.min() == 0 ? body.or(NOTHING) : body;
    } else if (node instanceof Node.Look look) {
      Needs body = known.apply(look.body());
      return look.behind() || look.negated() || body.open ? NOTHING : body;
    } else if (node instanceof Node.Wrapper wrapper) {
      return known.apply(wrapper.body());
    }
    return node instanceof Node.Assertion || node instanceof Node.Keep ? NOTHING : UNKNOWN;
  }

  Needs then(Needs next) {
    return open ? new Needs(chars.union(next.chars), next.open) : this;
  }

  Needs or(Needs other) {
    return new Needs(chars.union(other.chars), open || other.open);
  }

  /** Whether it needs a character, and each that would do is in a set. */
  boolean areWithin(CodePointSet set) {
    return !open && !chars.isEmpty() && chars.minus(set).isEmpty();
  }
}
