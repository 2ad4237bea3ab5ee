package dev.lockstep.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.agent.apps.LongCluster;
import dev.lockstep.agent.apps.ManyLoops;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the JDK's own engine may take when the agent runs it. */
@Tag("jar")
class JdkEngineLimitsTest {
  @TempDir Path folder;

  @Test
  void askingTheJdkFirstDoesNotFillTheHeap() throws Exception {
    Jvm jvm = Jvm.run(folder, ManyLoops.class, Jvm.agent(""), "-Xmx32m");

    assertThat(jvm.out()).containsExactly("false");
    assertThat(jvm.err()).singleElement().asString().contains("may differ from the JDK");
  }

  @Test
  void aLimitedSearchStopsBeforeItNormalizesALongCluster() throws Exception {
    assertThat(Jvm.run(folder, LongCluster.class, Jvm.agent("fallback=limit,timeout=9min")).out())
        .containsExactly("true", "stopped");
  }
}
