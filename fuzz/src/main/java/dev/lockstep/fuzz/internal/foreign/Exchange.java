package dev.lockstep.fuzz.internal.foreign;

import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Engine;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.Engine.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call of an engine, and what came of it.
 *
 * @param answers one for each query, or none if the call failed
 * @param failure what the engine threw, or what is wrong with its list of answers
 */
public record Exchange(List<Query> queries, List<Answer> answers, @Nullable Throwable failure) {
  static Exchange with(Engine engine, Case pattern, List<Query> queries) {
    try {
      List<Answer> answers =
          List.copyOf(engine.find(pattern.regex(), pattern.flags(), List.copyOf(queries)));
      if (answers.size() != queries.size()) {
        throw new IllegalStateException(
            "%d answers to %d queries".formatted(answers.size(), queries.size()));
      }
      return new Exchange(queries, answers, null);
    } catch (Throwable thrown) {
      // An overflow of the stack or the heap is as much a finding as an exception is.
      return new Exchange(queries, List.of(), thrown);
    }
  }
}
