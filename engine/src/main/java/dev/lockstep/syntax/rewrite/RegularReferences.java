package dev.lockstep.syntax.rewrite;

import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.source.Refusal.Reason;
import dev.lockstep.syntax.source.Refusals;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Makes a pattern's backreferences regular, if each stands at a {@linkplain FixedDistances fixed
 * distance} from its group, or reads a group that can hold only a few strings, which the compiler
 * then makes a part of the state. If not, the pattern is left to backtracking, or refused with the
 * reason.
 */
public final class RegularReferences {
  /** Where the backtracker may run a pattern, it does so sooner than a larger program is built. */
  private static final int MAX_OPTIONAL_STATES = 50_000;

  /** Up to this size, copies are better than a condition, which a DFA has to stop for. */
  private static final int MAX_PREFERRED_STATES = 2_000;

  private record Site(Node.Backreference reference, int start, int end) {}

  private final PatternReader in;
  private final List<Site> sites = new ArrayList<>();

  public RegularReferences(PatternReader in) {
    this.in = in;
  }

  /** Notes the backreference that has just been read. */
  public void add(Node.Backreference reference, int start) {
    sites.add(new Site(reference, start, in.position()));
  }

  public Tree resolve(Tree tree, CompileLimits limits) {
    if (!tree.facts().has(Facts.HAS_BACKREFERENCE)
        || tree.facts().has(Facts.NEEDS_STACK)
        || tree.cost() > maxStates()) {
      return tree;
    }
    // A pattern that can be run by plain copies has their cost, whichever way it is run.
    Tree copied;
    try {
      copied = withCopies(tree, tree.root(), Node.Folding.EXACT, limits);
    } catch (Refusal refusal) {
      copied = tree;
    }
    boolean canCopy = !copied.facts().has(Facts.IRREGULAR);
    if (canCopy && copied.states() <= MAX_PREFERRED_STATES) {
      return copied;
    }
    Node marked = FixedDistances.mark(tree.root(), sites.stream().map(Site::reference).toList());
    try {
      Tree best = withCopies(tree, marked, sharedFolding(marked), limits);
      boolean isBetter = !best.facts().has(Facts.IRREGULAR) && best.states() < copied.states();
      return !canCopy
          ? best
          : isBetter ? sized(tree, best.root(), copied.cost(), best.states()) : copied;
    } catch (Refusal refusal) {
      if (canCopy) {
        return copied;
      }
      throw refusal;
    }
  }

  /** The folding of all references that need copies, if they have the same. */
  private static Node.Folding sharedFolding(Node root) {
    Set<Node.Folding> foldings = EnumSet.noneOf(Node.Folding.class);
    mapReferences(
        root,
        reference -> {
          if (reference.distance() == 0) {
            foldings.add(reference.folding());
          }
          return reference;
        });
    return foldings.size() == 1 ? foldings.iterator().next() : Node.Folding.EXACT;
  }

  /** The tree with a root in which the references that have no distance get copies. */
  private Tree withCopies(Tree tree, Node root, Node.Folding folding, CompileLimits limits) {
    GroupValues values = new GroupValues(spellOut(root), folding, limits);
    IdentityHashMap<Node, Node> small = new IdentityHashMap<>();
    for (Site site : sites) {
      if (values.isRun(site.reference)) {
        Node regular = values.asRegular(site.reference);
        if (regular == null) {
          return limits.trySpend(0)
              ? irregular(tree, site, values.fault() + "; narrow the group")
              : tooLarge(tree);
        }
        small.put(site.reference, regular);
      }
    }
    Node regular = mapReferences(root, reference -> small.getOrDefault(reference, reference));
    return regular.facts().has(Facts.IRREGULAR) ? tree : measured(tree, regular, folding, limits);
  }

  /** The tree in which each reference that has a distance is what it comes to. */
  public static Node spellOut(Node root) {
    return mapReferences(root, each -> each.distance() > 0 ? each.spelledOut() : each);
  }

  private int maxStates() {
    return Math.min(
        in.options().maxProgramSize(),
        in.options().backtracking() ? MAX_OPTIONAL_STATES : Node.UNBOUNDED - 1);
  }

  private static Node mapReferences(Node root, Function<Node.Backreference, Node> map) {
    return Rewriting.map(
        root,
        node -> node.facts().has(Facts.HAS_BACKREFERENCE),
        node -> node instanceof Node.Backreference reference ? map.apply(reference) : node);
  }

  private Tree measured(Tree tree, Node root, Node.Folding folding, CompileLimits limits) {
    Node spelled = spellOut(root);
    GroupValues values = new GroupValues(spelled, folding, limits);
    LiveGroups live = new LiveGroups(spelled, values, limits);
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
    return sized(
        tree, root, in.options().backtracking() ? tree.cost() : (int) states, (int) states);
  }

  private static Tree sized(Tree tree, Node root, int cost, int states) {
    return new Tree(
        root,
        tree.groupCount(),
        tree.groupNumbers(),
        tree.sharedNames(),
        Map.of(),
        tree.flags(),
        cost,
        states);
  }

  private Tree irregular(Tree tree, Site site, String why) {
    if (in.options().backtracking()) {
      return tree;
    }
    in.moveTo(site.end);
    throw Refusals.ofIrregular(
        in,
        site.start,
        "backreference",
        ", as it stands at no fixed distance from its group, which " + why);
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
                + " states; narrow their groups")
        .withOptionAdvice(
            ", raise Options.withMaxProgramSize, or set" + " Options.withBacktracking(true)");
  }
}
