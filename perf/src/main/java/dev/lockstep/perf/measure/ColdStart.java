package dev.lockstep.perf.measure;

import dev.lockstep.perf.library.Contender;
import dev.lockstep.perf.library.Library;
import dev.lockstep.perf.library.Replay;
import dev.lockstep.perf.workload.AppCall;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A JVM that times its first passes over a calls file. Nothing before the clock starts may use a
 * lambda, a stream, a regex or string concatenation, or a library would find their cost paid.
 */
final class ColdStart {
  private ColdStart() {}

  /** Takes a calls file, a contender, the number of passes, and the answer of each. */
  public static void main(String[] args) throws IOException {
    Library<?, ?, ?> library = contender(args[1]).library();
    Replay<?, ?, ?> replay = new Replay<>(library, AppCall.read(Path.of(args[0])), false);
    int passes = Integer.parseInt(args[2]);
    long answer = Long.parseLong(args[3]);
    boolean right = true;
    long began = System.nanoTime();
    for (int pass = 0; pass < passes; pass++) {
      right &= replay.getAsLong() == answer;
    }
    long nanos = System.nanoTime() - began;
    Worker.report(right ? Score.of((double) nanos) : Score.failed("wrong"));
  }

  /** {@code valueOf} uses reflection, which sets up method handles from JDK 18 on. */
  private static Contender contender(String name) {
    for (Contender contender : Contender.values()) {
      if (contender.name().equals(name)) {
        return contender;
      }
    }
    throw new IllegalArgumentException(name);
  }
}
