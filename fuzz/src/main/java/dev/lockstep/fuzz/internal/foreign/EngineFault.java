package dev.lockstep.fuzz.internal.foreign;

import dev.lockstep.fuzz.Engine;
import dev.lockstep.fuzz.Engine.Answer;
import java.util.List;

/** A finding that is held against an engine and not against Lockstep. */
public sealed interface EngineFault {
  Engine engine();

  /** The call that shows it. */
  Exchange exchange();

  /** What shrinking must keep, so that one fault does not slip into another. */
  Object kind();

  /** The call threw. */
  record Threw(@Override Engine engine, @Override Exchange exchange, Throwable failure)
      implements EngineFault {
    @Override
    public Object kind() {
      return failure.getClass();
    }
  }

  /** The answer at an index of the call is not Lockstep's. */
  record WrongAnswer(
      @Override Engine engine, @Override Exchange exchange, int index, Answer lockstep)
      implements EngineFault {
    public Answer theirs() {
      return exchange.answers().get(index);
    }

    @Override
    public Object kind() {
      return List.of(theirs().equals(Answer.REFUSED), lockstep.equals(Answer.REFUSED));
    }
  }
}
