package dev.lockstep.fuzz.internal.foreign;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Engine;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.Engine.Query;
import dev.lockstep.fuzz.internal.generate.Variants;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.fuzz.internal.trial.Call;
import dev.lockstep.fuzz.internal.trial.CallRun;
import dev.lockstep.fuzz.internal.trial.Peer;
import dev.lockstep.fuzz.internal.trial.Verdict;
import dev.lockstep.search.Search.Mode;
import dev.lockstep.syntax.tree.Facts;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Puts to an {@link Engine} those searches of a run that need no region. */
public record EnginePeer(Engine engine) implements Peer {
  private static final int MAX_QUERIES_PER_RUN = 4;

  @Override
  public String name() {
    return engine.name();
  }

  @Override
  public Optional<Syntax> syntax() {
    return Optional.of(engine.syntax());
  }

  @Override
  public void close() {
    engine.close();
  }

  @Override
  public List<Verdict> judge(List<CallRun> runs) {
    List<List<Integer>> asked = runs.stream().map(EnginePeer::plainSearches).toList();
    // The first query only learns whether the engine takes the pattern.
    List<Query> queries = new ArrayList<>(List.of(new Query("", 0)));
    for (int i = 0; i < runs.size(); i++) {
      for (int step : asked.get(i)) {
        Request request = searchAt(runs.get(i), step).request();
        queries.add(new Query(request.text(), request.from()));
      }
    }
    Case source = runs.get(0).source;
    List<Answer> answers = engine.find(source.regex(), source.flags(), List.copyOf(queries));
    if (answers.size() != queries.size()) {
      throw new IllegalStateException(
          "%s gave %d answers to %d queries".formatted(name(), answers.size(), queries.size()));
    }
    List<Verdict> verdicts = new ArrayList<>();
    for (int i = 0, next = 1; i < runs.size(); next += asked.get(i++).size()) {
      CallRun run = runs.get(i);
      verdicts.add(
          run.subject.tree() == null || answers.get(0).equals(Answer.REFUSED)
              ? judgeRefusal(run, answers.get(0))
              : judgeSearches(run, asked.get(i), answers.subList(next, answers.size())));
    }
    return verdicts;
  }

  private Verdict judgeRefusal(CallRun run, Answer theirs) {
    Case empty = Variants.withText(run.source, "");
    boolean refused = run.subject.tree() == null;
    if (theirs.equals(Answer.SKIPPED)) {
      return Verdict.Plain.SKIPPED;
    } else if (refused && theirs.equals(Answer.REFUSED)) {
      return Verdict.Plain.AGREED;
    }
    Answer ours =
        refused
            ? Answer.REFUSED
            : new CallRun.Search(
                    empty, Objects.requireNonNull(run.subject.tree()), Request.find("", 0))
                .expected();
    return Verdict.excusedOr(
        engine.departure(empty, 0, theirs, ours),
        new Verdict.Disagreed(Verdict.COMPILING, refused));
  }

  private Verdict judgeSearches(CallRun run, List<Integer> steps, List<Answer> answers) {
    Verdict verdict = Verdict.Plain.SKIPPED;
    for (int i = 0; i < steps.size(); i++) {
      Answer theirs = answers.get(i);
      Object ours = run.steps.get(steps.get(i)).result();
      if (theirs.equals(ours)) {
        verdict = Verdict.Plain.AGREED;
      } else if (!theirs.equals(Answer.SKIPPED)) {
        CallRun.Search search = searchAt(run, steps.get(i));
        Answer expected = search.expected();
        if (expected.equals(Answer.SKIPPED)) {
          return Verdict.Plain.SKIPPED;
        }
        return Verdict.excusedOr(
            expected.equals(ours)
                ? engine.departure(search.source(), search.request().from(), theirs, expected)
                : Optional.empty(),
            new Verdict.Disagreed(steps.get(i), theirs));
      }
    }
    return verdict;
  }

  private static CallRun.Search searchAt(CallRun run, int step) {
    return Objects.requireNonNull(run.steps.get(step).search());
  }

  private static List<Integer> plainSearches(CallRun run) {
    List<Integer> plain = new ArrayList<>();
    for (int i = 0; i < run.steps.size() && plain.size() < MAX_QUERIES_PER_RUN; i++) {
      CallRun.Search search = run.steps.get(i).search();
      if (run.steps.get(i).call().op() == Call.Op.USE_PATTERN) {
        break;
      } else if (search != null && isPlain(search)) {
        plain.add(i);
      }
    }
    return plain;
  }

  private static boolean isPlain(CallRun.Search search) {
    Request request = search.request();
    return request.mode() == Mode.FIND
        && request.regionStart() == 0
        && request.regionEnd() == request.text().length()
        && !request.splitsPair(request.from())
        && (request.previousEnd() == request.from()
            || !search.tree().facts().has(Facts.HAS_PREVIOUS_END));
  }
}
