package dev.lockstep.cli.audit;

import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.source.Warning;
import dev.lockstep.syntax.tree.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds likely mistakes: those that the parser notices, and those that take the whole tree. */
public final class MistakeFinder {
  private MistakeFinder() {}

  public static List<Mistake> of(String regex, int flags, ParseOptions options) {
    Set<Mistake> mistakes = new LinkedHashSet<>();
    for (Warning warning : Parser.warnings(regex, flags, options)) {
      Mistake.Kind kind =
          switch (warning.kind()) {
            case BRACES -> Mistake.Kind.AMBIGUOUS_BRACES;
            case QUANTIFIED_ASSERTION -> Mistake.Kind.QUANTIFIED_ASSERTION;
          };
      mistakes.add(new Mistake(kind, warning.message(), warning.start()));
    }
    PosixClassMistake.firstIn(regex, options.dialect()).ifPresent(mistakes::add);
    mistakes.addAll(
        PossessiveStarvation.in(childrenFirst(Parser.parse(regex, flags, options).root())));
    return List.copyOf(mistakes);
  }

  /** Each node of a tree once, after its children; the root is last. */
  private static List<Node> childrenFirst(Node root) {
    List<Node> order = new ArrayList<>();
    Set<Node> opened = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<Node> listed = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Node> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Node node = pending.element();
      if (opened.add(node)) {
        for (int i = node.children().size() - 1; i >= 0; i--) {
          pending.push(node.children().get(i));
        }
      } else if (listed.add(pending.pop())) {
        order.add(node);
      }
    }
    return order;
  }
}
