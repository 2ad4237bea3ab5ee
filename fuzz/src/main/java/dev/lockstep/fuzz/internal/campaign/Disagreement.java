package dev.lockstep.fuzz.internal.campaign;

import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.internal.foreign.EngineFault;
import dev.lockstep.fuzz.internal.generate.Shrinking;
import dev.lockstep.fuzz.internal.generate.Variants;
import dev.lockstep.fuzz.internal.trial.Call;
import dev.lockstep.fuzz.internal.trial.CallRun;
import dev.lockstep.fuzz.internal.trial.Peer;
import dev.lockstep.fuzz.internal.trial.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Falsifier;
import net.jqwik.api.ShrinkingDistance;
import net.jqwik.api.facades.ShrinkingSupportFacade;
import net.jqwik.api.lifecycle.TryExecutionResult;

/** A run on which a peer and Lockstep differ for no known reason. */
record Disagreement(Peer peer, CallRun run, Verdict.Disagreed verdict) {
  private static final String DEFAULT_TUNING = "default";

  /** All that is needed to repeat a run. */
  private record Trial(Case source, String tuning, List<Call> calls) {
    Trial with(List<Call> otherCalls) {
      return new Trial(source, tuning, otherCalls);
    }
  }

  /**
   * The smallest form that jqwik finds among the wanted patterns. It is empty if the run does not
   * fail on a fresh pattern, but only after the runs before it.
   */
  Optional<Disagreement> shrunk(Predicate<Case> wanted) {
    Trial whole =
        new Trial(run.source, run.subject.tuning, run.calls().subList(0, verdict.step() + 1));
    if (repeat(whole).isEmpty()) {
      return Optional.empty();
    }
    AssertionError failure = new AssertionError(peer.name() + " disagrees");
    Falsifier<Trial> falsifier =
        trial ->
            repeat(trial).isPresent()
                ? TryExecutionResult.falsified(failure)
                : TryExecutionResult.satisfied();
    Shrinking.Candidates<Trial> start =
        new Shrinking.Candidates<>(
            whole,
            trial -> smaller(trial).filter(t -> wanted.test(Variants.withText(t.source(), ""))),
            Disagreement::size);
    return repeat(ShrinkingSupportFacade.implementation.shrink(start, falsifier, failure));
  }

  private Optional<Disagreement> repeat(Trial trial) {
    CallRun again = CallRun.of(trial.source(), trial.tuning(), trial.calls());
    return peer.judge(List.of(again)).get(0) instanceof Verdict.Disagreed disagreed
            && isSameKind(disagreed)
        ? Optional.of(new Disagreement(peer, again, disagreed))
        : Optional.empty();
  }

  private boolean isSameKind(Verdict.Disagreed other) {
    return verdict.expected() instanceof EngineFault fault
        ? other.expected() instanceof EngineFault next && next.kind().equals(fault.kind())
        : !(other.expected() instanceof EngineFault);
  }

  private static ShrinkingDistance size(Trial trial) {
    long arguments = 0;
    for (Call call : trial.calls()) {
      arguments += call.op() == Call.Op.FIND ? 0 : 1;
      for (Object argument : call.arguments()) {
        arguments += argument instanceof Integer n ? Math.abs(n) : argument.toString().length();
      }
    }
    long tuned = trial.tuning().equals(DEFAULT_TUNING) ? 0 : 1;
    return Shrinking.size(trial.source())
        .append(ShrinkingDistance.of(trial.calls().size(), arguments, tuned));
  }

  private static Stream<Trial> smaller(Trial trial) {
    List<Call> calls = trial.calls();
    return Stream.of(
            Stream.of(new Trial(trial.source(), DEFAULT_TUNING, calls)),
            Stream.of(trial.with(List.of(Call.FIND))),
            indexes(calls).map(i -> trial.with(calls.subList(0, i))),
            indexes(calls).flatMap(i -> startingAt(trial, i)),
            indexes(calls).map(i -> trial.with(replace(calls, i, List.of()))),
            Shrinking.smaller(trial.source()).flatMap(source -> onSmallerCase(trial, source)),
            indexes(calls)
                .flatMap(
                    i -> smaller(calls.get(i)).map(c -> trial.with(replace(calls, i, List.of(c))))))
        .flatMap(Function.identity());
  }

  /** Begins with the text that a call resets to. */
  private static Stream<Trial> startingAt(Trial trial, int index) {
    Call call = trial.calls().get(index);
    if (call.op() != Call.Op.RESET_TO) {
      return Stream.empty();
    }
    List<Call> rest = trial.calls().subList(index + 1, trial.calls().size());
    return Stream.of(
        new Trial(Variants.withText(trial.source(), call.string()), trial.tuning(), rest));
  }

  /** Where text was cut, also tries the calls with their indexes moved down by as much. */
  private static Stream<Trial> onSmallerCase(Trial trial, Case source) {
    Trial same = new Trial(source, trial.tuning(), trial.calls());
    int cut = trial.source().text().length() - source.text().length();
    return Stream.of(0, 1, 2)
        .map(moved -> same.with(trial.calls().stream().map(c -> moved(c, moved, cut)).toList()))
        .distinct();
  }

  /** The call with its last {@code count} indexes lowered. */
  private static Call moved(Call call, int count, int by) {
    if (call.op() != Call.Op.REGION && call.op() != Call.Op.FIND_FROM) {
      return call;
    }
    List<Object> arguments = new ArrayList<>(call.arguments());
    for (int i = Math.max(arguments.size() - count, 0); i < arguments.size(); i++) {
      arguments.set(i, Math.max(call.number(i) - by, 0));
    }
    return new Call(call.op(), arguments);
  }

  private static Stream<Call> smaller(Call call) {
    Stream<Call> plainer = Stream.of(Call.FIND, moved(call, 1, 1), moved(call, 2, 1));
    boolean hasText = call.arguments().stream().anyMatch(String.class::isInstance);
    return hasText && call.op() != Call.Op.USE_PATTERN
        ? Stream.concat(plainer, Shrinking.cuts(call.string(), "").map(s -> Call.of(call.op(), s)))
        : plainer;
  }

  private static Stream<Integer> indexes(List<Call> calls) {
    return IntStream.range(0, calls.size()).boxed();
  }

  private static List<Call> replace(List<Call> calls, int index, List<Call> replacement) {
    List<Call> result = new ArrayList<>(calls.subList(0, index));
    result.addAll(replacement);
    result.addAll(calls.subList(index + 1, calls.size()));
    return result;
  }
}
