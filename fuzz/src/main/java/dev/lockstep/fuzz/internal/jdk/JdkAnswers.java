package dev.lockstep.fuzz.internal.jdk;

import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.oracle.JdkModel;
import dev.lockstep.fuzz.internal.oracle.Oracle;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.fuzz.internal.trial.CallRun;
import dev.lockstep.fuzz.internal.trial.TunedPattern;
import dev.lockstep.syntax.tree.Tree;
import java.util.Optional;

/** Recognises the JDK's known departures in one answer of an adapter, with no calls before it. */
public final class JdkAnswers {
  private JdkAnswers() {}

  public static Optional<String> departure(Case c, int from, Answer theirs, Answer lockstep) {
    if (theirs.equals(lockstep)) {
      return Optional.empty();
    } else if (theirs.equals(Answer.REFUSED)) {
      return JdkSyntax.whyRefused(c);
    }
    TunedPattern subject = new TunedPattern(c, "default");
    Tree tree = subject.tree();
    if (tree == null) {
      return Optional.ofNullable(subject.refusal())
          .flatMap(refusal -> JdkSyntax.whyAccepted(c, refusal));
    }
    Request request = Request.find(c.text(), from);
    try {
      return JdkModel.explain(tree, request, theirs.bounds())
          .or(() -> JdkClusters.ofSearch(c, request))
          .or(() -> OtherJdks.ofSearch(c))
          .or(() -> OtherJdks.ofBackreference(new CallRun.Search(c, tree, request)));
    } catch (Oracle.GaveUp tooLong) {
      return Optional.of("too-long-to-explain");
    }
  }
}
