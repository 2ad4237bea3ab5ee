package dev.lockstep.syntax;

import dev.lockstep.syntax.rewrite.Rewriting;
import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Inlines subroutine calls. A call restores the groups when it returns, so a call to a regular
 * group is that group's body without its captures. All calls to a group share one copy, so the work
 * is linear in the pattern however large the program would be, and its size is known first. Under
 * {@link Feature#CAPTURING_CALLS} the copy keeps its captures.
 */
@SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity; equals would recurse.
final class Calls {
  /** The plain form of a node that recurses, or holds anything else that is not regular. */
  private static final Node IRREGULAR = new Node.Call(0);

  /** The first call to a group. */
  private record Site(Node.Call call, int start, int end) {}

  private final PatternReader in;
  private final GroupTable groups;
  private final boolean captures;
  private final Map<Integer, Node> bodies = new HashMap<>();
  private final Map<Integer, Site> sites = new HashMap<>();
  private final IdentityHashMap<Node, Node> plainForms = new IdentityHashMap<>();
  private final IdentityHashMap<Node, Node> inlinedForms = new IdentityHashMap<>();
  private final ArrayDeque<Node.Call> remaining = new ArrayDeque<>();
  private int firstPosition = -1;

  Calls(PatternReader in, GroupTable groups) {
    this.in = in;
    this.groups = groups;
    this.captures = in.has(Feature.CAPTURING_CALLS);
  }

  /** Of several groups with one number, the first is called. */
  void addGroup(int number, Node body) {
    bodies.putIfAbsent(number, body);
  }

  /** Notes the call that has just been read, and returns the node for all calls to its group. */
  Node addCall(Node.Call call, int position) {
    firstPosition = firstPosition < 0 ? position : firstPosition;
    Node shared =
        sites.computeIfAbsent(call.group(), unused -> new Site(call, position, in.position())).call;
    // A group that calls itself ends after the call, and would overwrite what that captured.
    return captures && !groups.isOpen(call.group()) ? new Node.Group(call.group(), shared) : shared;
  }

  boolean isEmpty() {
    return firstPosition < 0;
  }

  /** Where to report a fault that only shows once the calls are inlined. */
  int firstPosition() {
    return firstPosition;
  }

  /** Inlines what can be, and puts the bodies of the groups that are still called in a map. */
  Node inline(Node root, Map<Integer, Node> callees, CompileLimits limits) {
    addGroup(0, root);
    Node inlined = inlined(root);
    for (Node.Call call = remaining.poll(); call != null; call = remaining.poll()) {
      // Without backtracking, conditionals and verbs have been refused already.
      Site site = Objects.requireNonNull(sites.get(call.group()));
      in.moveTo(site.end);
      boolean refers = body(call).facts().has(Facts.HAS_BACKREFERENCE);
      if (captures && !callees.containsKey(call.group())) {
        checkCapturingRecursion(body(call), site.start);
      }
      in.requireBacktracking(site.start, refers ? "call of a backreference" : "recursion");
      if (!callees.containsKey(call.group())) {
        callees.put(call.group(), inlined(body(call)));
      }
    }
    for (Node callee : callees.values()) {
      limits.checkCommitDepth(callee.facts(), firstPosition);
    }
    return inlined;
  }

  /** A call that is not inlined restores all groups, so it must have none to set but its own. */
  private void checkCapturingRecursion(Node body, int start) {
    String subject = "The recursion " + in.excerpt(start);
    if (body.facts().has(Facts.HAS_GROUP)) {
      throw in.unsupported(
              start, subject + " sets other groups, which is not supported; write (?:...) for them")
          .withOptionAdvice(", or choose PCRE with Options.withSyntax");
    } else if (EndlessRecursion.isIn(body)) {
      throw in.malformed(
          start, subject + " never ends; match something before it, and add a way around it");
    }
  }

  private Node inlined(Node root) {
    return Rewriting.bottomUp(
        root,
        inlinedForms,
        IRREGULAR,
        node -> node.facts().has(Facts.IRREGULAR) ? node.children() : List.of(),
        this::withCallsInlined);
  }

  private Node withCallsInlined(Node node) {
    if (node instanceof Node.Call call) {
      Node plain =
          Rewriting.bottomUp(body(call), plainForms, IRREGULAR, this::plainInputs, this::plainForm);
      if (plain != IRREGULAR) {
        return plain;
      }
      remaining.add(call);
    }
    return node.facts().has(Facts.IRREGULAR)
        ? rebuild(node, results(node.children(), inlinedForms))
        : node;
  }

  private List<Node> plainInputs(Node node) {
    if (node instanceof Node.Call call) {
      return List.of(body(call));
    }
    return node.facts().size() == 0 ? List.of() : node.children();
  }

  /** A node without groups, calls, or parts that compile to nothing and would be copied free. */
  private Node plainForm(Node node) {
    List<Node> parts = results(plainInputs(node), plainForms);
    for (Node part : parts) {
      if (part == IRREGULAR) {
        return IRREGULAR;
      }
    }
    if (node instanceof Node.Call || (node instanceof Node.Group && !captures) || isOnce(node)) {
      return parts.isEmpty() ? Node.Concat.EMPTY : parts.get(0);
    } else if (node instanceof Node.Concat) {
      parts.removeIf(part -> part == Node.Concat.EMPTY);
      if (parts.size() == 1) {
        return parts.get(0);
      }
    }
    Node plain = node.facts().size() == 0 ? Node.Concat.EMPTY : rebuild(node, parts);
    if (plain.facts().has(Facts.IRREGULAR) && !captures) {
      return IRREGULAR;
    }
    return plain.facts().size() == 0 ? Node.Concat.EMPTY : plain;
  }

  private static boolean isOnce(Node node) {
    return node instanceof Node.Repeat repeat
        && repeat.min() == 1
        && repeat.max() == 1
        && repeat.greed() != Node.Greed.POSSESSIVE;
  }

  private Node body(Node.Call call) {
    return Objects.requireNonNull(bodies.get(call.group()));
  }

  private Node rebuild(Node node, List<Node> parts) {
    return node instanceof Node.Look look
        ? OpenGroup.look(in, firstPosition, parts.get(0), look.behind(), look.negated())
        : Rewriting.withChildren(node, parts);
  }

  private static List<Node> results(List<Node> nodes, IdentityHashMap<Node, Node> done) {
    return Rewriting.results(nodes, done, IRREGULAR);
  }
}
