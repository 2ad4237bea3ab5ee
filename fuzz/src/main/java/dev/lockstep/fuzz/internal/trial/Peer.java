package dev.lockstep.fuzz.internal.trial;

import dev.lockstep.Syntax;
import java.util.List;
import java.util.Optional;

/** Something that Lockstep's results are held against. */
public interface Peer {
  String name();

  /** The one syntax that it reads; empty if it reads all. */
  default Optional<Syntax> syntax() {
    return Optional.empty();
  }

  /** One verdict for each run. The runs are of one pattern. */
  List<Verdict> judge(List<CallRun> runs);

  default void close() {}
}
