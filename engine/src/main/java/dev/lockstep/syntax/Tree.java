package dev.lockstep.syntax;

import java.util.Map;

/**
 * A parsed pattern.
 *
 * @param groupCount the number of capturing groups, those under {@code {0}} included
 * @param groupNumbers the number of each named group
 * @param callees the body of each group that a {@link Node.Call} names; 0 is the whole pattern
 * @param flags the flags that {@code Pattern.flags()} reports
 */
public record Tree(
    Node root,
    int groupCount,
    Map<String, Integer> groupNumbers,
    Map<Integer, Node> callees,
    int flags) {

  public Facts facts() {
    return root.facts();
  }

  /** A bound on the number of states in the program. */
  public int cost() {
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
