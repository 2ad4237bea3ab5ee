package dev.lockstep.fuzz.internal.foreign;

import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Engine;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.Engine.Query;
import dev.lockstep.fuzz.internal.generate.CaseKinds;
import dev.lockstep.fuzz.internal.generate.Variants;
import dev.lockstep.fuzz.internal.trial.Call;
import dev.lockstep.fuzz.internal.trial.CallRun;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A search that an engine and Lockstep answer differently, with ways to ask both about others. */
public record Dispute(Engine engine, Case source, int from, Answer theirs, Answer ours) {
  private static final Pattern CALL = Pattern.compile("\\(\\?(?:[-+]?\\d|[R&]|P>)|\\\\g[<']");

  String regex() {
    return source.regex();
  }

  String text() {
    return source.text();
  }

  /** The tree of a pattern that Lockstep accepts. */
  Tree tree() {
    return Objects.requireNonNull(CaseKinds.tree(source));
  }

  /** Whether the pattern has a call. The tree does not show one that was inlined. */
  boolean hasCall() {
    return CALL.matcher(regex()).find();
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
    return !sameMeaning.equals(regex())
        && theirAnswer(Variants.withRegex(source, sameMeaning), from).equals(ours);
  }

  /** Whether the two agree on another case. */
  boolean agreeOn(Case other, int at) {
    return theirAnswer(other, at).equals(ourAnswer(other, at));
  }

  /** Whether the two agree on another case, or differ on it only in a known way. */
  boolean isSettledOn(Case other) {
    return isSettledOn(other, from);
  }

  boolean isSettledOn(Case other, int at) {
    Answer their = theirAnswer(other, at);
    Answer our = ourAnswer(other, at);
    return their.equals(our)
        || (!their.equals(Answer.SKIPPED)
            && !our.equals(Answer.SKIPPED)
            && engine.departure(other, at, their, our).isPresent());
  }

  Answer theirAnswer(Case other, int at) {
    return engine.find(other.regex(), other.flags(), List.of(new Query(other.text(), at))).get(0);
  }

  public static Answer ourAnswer(Case other, int at) {
    CallRun run = CallRun.of(other, "default", List.of(Call.of(Call.Op.FIND_FROM, at)));
    if (run.subject.tree() == null) {
      return Answer.REFUSED;
    }
    return !run.steps.isEmpty() && run.steps.get(0).result() instanceof Answer answer
        ? answer
        : Answer.SKIPPED;
  }
}
