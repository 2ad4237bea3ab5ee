package dev.lockstep.syntax.rewrite;

import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.source.Refusal.Reason;
import dev.lockstep.syntax.source.Refusals;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes a pattern's backreferences regular, if each group that they read can hold only a few
 * strings. The compiler then makes the string a part of the state. If not, the pattern is left to
 * the backtracker, or refused with the reason.
 */
public final class SmallReferences {
  /** Where the backtracker may run a pattern, it does so sooner than a larger program is built. */
  private static final int MAX_OPTIONAL_STATES = 50_000;

  private record Site(Node.Backreference reference, int start, int end) {}

  private final PatternReader in;
  private final List<Site> sites = new ArrayList<>();

  public SmallReferences(PatternReader in) {
    this.in = in;
  }

  /** Notes the backreference that has just been read. */
  public void add(Node.Backreference reference, int start) {
    sites.add(new Site(reference, start, in.position()));
  }

  public Tree resolve(Tree tree, CompileLimits limits) {
    if (!tree.facts().has(Facts.HAS_BACKREFERENCE)
        || !tree.callees().isEmpty()
        || tree.cost() > maxStates()) {
      return tree;
    }
    GroupValues values = new GroupValues(tree.root(), limits);
    IdentityHashMap<Node, Node> regular = new IdentityHashMap<>();
    for (Site site : sites) {
      if (!values.isRun(site.reference)) {
        continue;
      }
      Node small = values.asRegular(site.reference);
      if (small == null) {
        return limits.trySpend(0)
            ? irregular(tree, site, values.fault() + "; narrow the group")
            : tooLarge(tree);
      }
      regular.put(site.reference, small);
    }
    Node root = replace(tree.root(), regular);
    return root.facts().has(Facts.IRREGULAR) ? tree : measured(tree, root, limits);
  }

  private int maxStates() {
    return Math.min(
        in.options().maxProgramSize(),
        in.options().backtracking() ? MAX_OPTIONAL_STATES : Node.UNBOUNDED - 1);
  }

  private static Node replace(Node root, IdentityHashMap<Node, Node> done) {
    return Rewriting.bottomUp(
        root,
        done,
        root,
        node -> node.facts().has(Facts.HAS_BACKREFERENCE) ? node.children() : List.of(),
        node ->
            node.facts().has(Facts.HAS_BACKREFERENCE)
                ? Rewriting.withChildren(node, Rewriting.results(node.children(), done, root))
                : node);
  }

  private Tree measured(Tree tree, Node root, CompileLimits limits) {
    GroupValues values = new GroupValues(root, limits);
    LiveGroups live = new LiveGroups(root, values, limits);
    long states = live.states();
    // Each state of the copies is told apart by the strings of all groups.
    if (states > maxStates() || !limits.trySpend(states * values.readGroupCount())) {
      return tooLarge(tree);
    }
    for (Site site : sites) {
      if (live.leavesLookaround(site.reference.groups())) {
        return irregular(
            tree, site, "is set inside a lookaround and read outside it; move the group");
      }
    }
    int cost = in.options().backtracking() ? tree.cost() : (int) states;
    return new Tree(
        root,
        tree.groupCount(),
        tree.groupNumbers(),
        tree.sharedNames(),
        Map.of(),
        tree.flags(),
        cost,
        (int) states);
  }

  private Tree irregular(Tree tree, Site site, String why) {
    if (in.options().backtracking()) {
      return tree;
    }
    in.moveTo(site.end);
    throw Refusals.ofIrregular(
        in, site.start, "backreference", ", as its group " + why + ", or set");
  }

  private Tree tooLarge(Tree tree) {
    if (in.options().backtracking()) {
      return tree;
    }
    throw in.refusal(
        Reason.PROGRAM_TOO_LARGE,
        sites.get(0).start,
        "With a copy for each string that its backreferences can match, the pattern is too large"
            + " for a limit of "
            + in.options().maxProgramSize()
            + " states; narrow their groups, raise Options.withMaxProgramSize, or set"
            + " Options.withBacktracking(true)");
  }
}
