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
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Puts to an {@link Engine} those searches of a run that need no region.
 *
 * @param isOnTrial whether a difference is held against the engine; a built-in one is the reference
 */
public record EnginePeer(Engine engine, boolean isOnTrial) implements Peer {
  private static final int MAX_QUERIES_PER_RUN = 4;

  /** The first query only learns whether the engine takes the pattern. */
  private static final Query PROBE = new Query("", 0);

  public EnginePeer(Engine reference) {
    this(reference, false);
  }

  public static EnginePeer onTrial(Engine engine) {
    return new EnginePeer(engine, true);
  }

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
    List<Query> queries = new ArrayList<>(List.of(PROBE));
    for (int i = 0; i < runs.size(); i++) {
      for (int step : asked.get(i)) {
        queries.add(queryAt(runs.get(i), step));
      }
    }
    Exchange all = Exchange.with(engine, runs.get(0).source, queries);
    if (all.failure() != null) {
      return judgeFailure(runs, new EngineFault.Threw(engine, all, all.failure()));
    }
    List<Verdict> verdicts = new ArrayList<>();
    for (int i = 0, next = 1; i < runs.size(); next += asked.get(i++).size()) {
      CallRun run = runs.get(i);
      verdicts.add(
          run.subject.tree() == null || all.answers().get(0).equals(Answer.REFUSED)
              ? judgeRefusal(run, all)
              : judgeSearches(run, asked.get(i), all, next));
    }
    return verdicts;
  }

  /** A failed call has no answers, so one run gets the blame and the others are skipped. */
  private List<Verdict> judgeFailure(List<CallRun> runs, EngineFault.Threw whole) {
    List<Verdict> verdicts =
        new ArrayList<>(Collections.nCopies(runs.size(), Verdict.Plain.SKIPPED));
    for (int i = 0; i < runs.size(); i++) {
      CallRun run = runs.get(i);
      List<Integer> steps = new ArrayList<>(i == 0 ? List.of(Verdict.COMPILING) : List.of());
      steps.addAll(plainSearches(run));
      for (int step : steps) {
        Exchange alone = Exchange.with(engine, run.source, List.of(queryAt(run, step)));
        if (alone.failure() != null) {
          EngineFault fault = new EngineFault.Threw(engine, alone, alone.failure());
          verdicts.set(i, new Verdict.Disagreed(step, fault));
          return verdicts;
        }
      }
    }
    // The engine fails only on several queries together.
    verdicts.set(0, new Verdict.Disagreed(runs.get(0).steps.size() - 1, whole));
    return verdicts;
  }

  private Verdict judgeRefusal(CallRun run, Exchange all) {
    Answer theirs = all.answers().get(0);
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
    Optional<String> known = departure(empty, 0, theirs, ours);
    return known.isPresent()
        ? new Verdict.Excused(known.get())
        : new Verdict.Disagreed(
            Verdict.COMPILING, isOnTrial ? wrongAnswer(run, all, 0, ours) : refused);
  }

  private Verdict judgeSearches(CallRun run, List<Integer> steps, Exchange all, int firstAnswer) {
    Verdict verdict = Verdict.Plain.SKIPPED;
    for (int i = 0; i < steps.size(); i++) {
      int step = steps.get(i);
      Answer theirs = all.answers().get(firstAnswer + i);
      Object ours = run.steps.get(step).result();
      if (theirs.equals(ours)) {
        verdict = Verdict.Plain.AGREED;
      } else if (!theirs.equals(Answer.SKIPPED)) {
        CallRun.Search search = searchAt(run, step);
        Answer expected = search.expected();
        if (expected.equals(Answer.SKIPPED)) {
          return Verdict.Plain.SKIPPED;
        } else if (!expected.equals(ours)) {
          return new Verdict.Disagreed(step, theirs);
        }
        Optional<String> known =
            departure(search.source(), search.request().from(), theirs, expected);
        return known.isPresent()
            ? new Verdict.Excused(known.get())
            : new Verdict.Disagreed(
                step, isOnTrial ? wrongAnswer(run, all, firstAnswer + i, expected) : theirs);
      }
    }
    return verdict;
  }

  /** A throw here is a bug in the adapter and not in its engine, so it ends the run. */
  private Optional<String> departure(Case c, int from, Answer theirs, Answer ours) {
    try {
      return engine.departure(c, from, theirs, ours);
    } catch (RuntimeException | StackOverflowError thrown) {
      throw new IllegalStateException(
          "departure() of %s failed for %s from %d".formatted(name(), c, from), thrown);
    }
  }

  /** Keeps the other queries of the call only if the wrong answer needs them. */
  private EngineFault wrongAnswer(CallRun run, Exchange all, int index, Answer ours) {
    Exchange alone = Exchange.with(engine, run.source, List.of(all.queries().get(index)));
    return alone.answers().equals(List.of(all.answers().get(index)))
        ? new EngineFault.WrongAnswer(engine, alone, 0, ours)
        : new EngineFault.WrongAnswer(engine, all, index, ours);
  }

  private static Query queryAt(CallRun run, int step) {
    if (step == Verdict.COMPILING) {
      return PROBE;
    }
    Request request = searchAt(run, step).request();
    return new Query(request.text(), request.from());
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
        && (search.tree().matchesUnits() || !request.splitsPair(request.from()))
        && (request.previousEnd() == request.from()
            || !search.tree().facts().has(Facts.HAS_PREVIOUS_END));
  }
}
