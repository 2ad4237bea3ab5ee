package dev.lockstep.fuzz;

import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.Engine.Query;
import dev.lockstep.fuzz.internal.Request;
import dev.lockstep.syntax.Node;
import dev.lockstep.syntax.Tree;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** A search that an engine and Lockstep answer differently, with ways to ask both about others. */
record Dispute(Engine engine, Case source, int from, Answer theirs, Answer ours) {
  String regex() {
    return source.regex();
  }

  String text() {
    return source.text();
  }

  /** The tree of a pattern that Lockstep accepts. */
  Tree tree() {
    return Objects.requireNonNull(Cases.tree(source));
  }

  boolean hasNode(Predicate<Node> wanted) {
    Tree tree = tree();
    return holds(tree.root(), wanted)
        || tree.callees().values().stream().anyMatch(callee -> holds(callee, wanted));
  }

  static boolean holds(Node node, Predicate<Node> wanted) {
    return wanted.test(node) || node.children().stream().anyMatch(child -> holds(child, wanted));
  }

  /** Whether the engine comes round to Lockstep's answer with a pattern that means the same. */
  boolean endsWith(String sameMeaning) {
    return !sameMeaning.equals(regex()) && theirAnswer(source.withRegex(sameMeaning), from).equals(ours);
  }

  /** Whether the two agree on another case. */
  boolean agreeOn(Case other, int at) {
    return theirAnswer(other, at).equals(ourAnswer(other, at));
  }

  Answer theirAnswer(Case other, int at) {
    return engine.find(other.regex(), other.flags(), List.of(new Query(other.text(), at))).get(0);
  }

  static Answer ourAnswer(Case other, int at) {
    Tree tree = Cases.tree(other);
    return tree == null
        ? Answer.REFUSED
        : new Run.Search(other, tree, Request.find(other.text(), at)).expected();
  }
}
