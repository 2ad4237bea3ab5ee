package dev.lockstep.agent.jdk;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;

/** Reads the JDK's compiled form of a pattern. */
final class LockstepNodes {
  private LockstepNodes() {}

  /**
   * Whether the JDK matches some part of the pattern on its own. It notes the end of such a part in
   * the field from which the next find starts, and leaves it there if the search fails.
   */
  static boolean hasSeparateParts(Pattern pattern) {
    for (Pattern.Node node : of(pattern)) {
      if (node instanceof Pattern.Ques
          || node instanceof Pattern.Curly
          || node instanceof Pattern.GroupCurly
          || node instanceof Pattern.Pos
          || node instanceof Pattern.Neg) {
        return true;
      }
    }
    return false;
  }

  /** The groups that have one way to match, and whose own parenthesis a quantifier follows. */
  static BitSet repeatedGroups(Pattern pattern) {
    BitSet groups = new BitSet();
    for (Pattern.Node node : of(pattern)) {
      if (node instanceof Pattern.GroupCurly repeat) {
        groups.set(repeat.groupIndex / 2);
      }
    }
    return groups;
  }

  static List<Pattern.Node> of(Pattern pattern) {
    List<Pattern.Node> nodes = new ArrayList<>();
    IdentityHashMap<Pattern.Node, Boolean> seen = new IdentityHashMap<>();
    ArrayDeque<Pattern.Node> open = new ArrayDeque<>();
    open.push(pattern.matchRoot);
    while (!open.isEmpty()) {
      Pattern.Node node = open.pop();
      if (node.next != null && seen.put(node, true) == null) {
        nodes.add(node);
        open.push(node.next);
        pushParts(node, open);
      }
    }
    return nodes;
  }

  private static void pushParts(Pattern.Node node, ArrayDeque<Pattern.Node> open) {
    if (node instanceof Pattern.Branch branch) {
      open.push(branch.conn);
      for (Pattern.Node atom : branch.atoms) {
        if (atom != null) {
          open.push(atom);
        }
      }
    } else if (node instanceof Pattern.Ques option) {
      open.push(option.atom);
    } else if (node instanceof Pattern.Curly repeat) {
      open.push(repeat.atom);
    } else if (node instanceof Pattern.GroupCurly repeat) {
      open.push(repeat.atom);
    } else if (node instanceof Pattern.Prolog prolog) {
      open.push(prolog.loop);
    } else if (node instanceof Pattern.Loop loop) {
      open.push(loop.body);
    } else if (node instanceof Pattern.Pos look) {
      open.push(look.cond);
    } else if (node instanceof Pattern.Neg look) {
      open.push(look.cond);
    } else if (node instanceof Pattern.Behind look) {
      open.push(look.cond);
    } else if (node instanceof Pattern.NotBehind look) {
      open.push(look.cond);
    }
  }
}
