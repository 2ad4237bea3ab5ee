package dev.lockstep.syntax.tree;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A parsed pattern.
 *
 * @param groupCount the number of capturing groups, those under {@code {0}} included
 * @param groupNumbers the number of the first group of each name
 * @param sharedNames all the groups of each name that several have, in the order of the pattern
 * @param callees the body of each group that a {@link Node.Call} names; 0 is the whole pattern
 * @param flags the flags that {@code Pattern.flags()} reports
 * @param cost what {@code Pattern.cost()} reports, and the size limit has admitted
 * @param states a bound on the number of states in the program. It is the cost, but for small
 *     backreferences where backtracking is allowed: the copies that they need are then optional.
 * @param matchesUnits whether each half of a surrogate pair in the text is a character
 * @param utf8 the tree that matches UTF-8 in place of this one, if they differ
 */
public record Tree(
    Node root,
    int groupCount,
    Map<String, Integer> groupNumbers,
    Map<String, List<Integer>> sharedNames,
    Map<Integer, Node> callees,
    int flags,
    int cost,
    int states,
    boolean matchesUnits,
    @Nullable Tree utf8) {

  /** A pattern that matches code points, in both encodings. */
  public Tree(
      Node root,
      int groupCount,
      Map<String, Integer> groupNumbers,
      Map<String, List<Integer>> sharedNames,
      Map<Integer, Node> callees,
      int flags,
      int cost,
      int states) {
    this(root, groupCount, groupNumbers, sharedNames, callees, flags, cost, states, false, null);
  }

  public Facts facts() {
    return root.facts();
  }

  /** The same pattern with other nodes, which must need no more states. */
  public Tree with(Node newRoot, Map<Integer, Node> newCallees) {
    return with(newRoot, newCallees, matchesUnits, utf8);
  }

  private Tree with(Node top, Map<Integer, Node> called, boolean byUnit, @Nullable Tree forBytes) {
    return new Tree(
        top, groupCount, groupNumbers, sharedNames, called, flags, cost, states, byUnit, forBytes);
  }

  public Tree matchingUnits() {
    return with(root, callees, true, utf8);
  }

  public Tree withUtf8(Tree forBytes) {
    return with(root, callees, matchesUnits, forBytes);
  }

  /** The cost of a pattern whose states are not copied for backreferences. */
  public static int costOf(Node root, Map<Integer, Node> callees) {
    long cost = root.facts().cost() + 1L;
    // Even an empty map loads two classes to be iterated.
    if (!callees.isEmpty()) {
      for (Node callee : callees.values()) {
        cost += callee.facts().cost() + 1L;
      }
    }
    return (int) Math.min(cost, Node.UNBOUNDED);
  }
}
