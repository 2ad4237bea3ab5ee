package dev.lockstep.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.agent.apps.Managed;
import dev.lockstep.agent.apps.Recorded;
import dev.lockstep.agent.apps.Service;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows requests from a service to what its operator sees. */
@Tag("jar")
class IncidentTest {
  private static final String CALLER = Service.class.getName() + ".handle(Service.java:";

  @TempDir Path folder;

  private Jvm serve(String requests, String arguments) throws Exception {
    return Jvm.run(folder, Service.class, "-Drequests=" + requests, Jvm.agent(arguments));
  }

  private static String incident(String what, String caller) {
    return "lockstep-agent: \\d{4}-\\S+Z %s, \\d+ ms, called by %s\\d+\\)"
        .formatted(Pattern.quote(what), Pattern.quote(caller));
  }

  @Test
  void aStopGivesOneLineAndOneEventWithItsCaller() throws Exception {
    String recording =
        "-XX:StartFlightRecording=filename=run.jfr,settings=none,+lockstep.Incident#enabled=true";
    String what = "stopped at the limit of 20 ms (timeout): /^(a+)+\\1b/: matches on 2008 chars";

    Jvm jvm =
        Jvm.run(
            folder,
            Service.class,
            "-Drequests=plain,hostile,plain",
            recording,
            Jvm.agent("timeout=20ms,log=agent.log"));

    assertThat(jvm.out()).endsWith("true", "stopped", "true");
    assertThat(Files.readAllLines(folder.resolve("agent.log")))
        .singleElement()
        .asString()
        .matches(incident(what, CALLER));
    assertThat(Manual.lines())
        .anyMatch(line -> line.matches(incident(what, "com.acme.Login.check(Login.java:")));
    assertThat(RecordingFile.readAllEvents(folder.resolve("run.jfr")))
        .filteredOn(event -> event.getEventType().getName().equals("lockstep.Incident"))
        .singleElement()
        .satisfies(
            event -> {
              assertThat(event.getString("pattern")).isEqualTo("/^(a+)+\\1b/");
              assertThat(event.getString("caller")).startsWith(CALLER);
              assertThat(event.getInt("textLength")).isEqualTo(2008);
              assertThat(event.getDuration("time")).isPositive();
              assertThat(event.toString()).doesNotContain("secret");
            });
  }

  @Test
  void slowSearchesAreReportedEvenIfTheyNeverEnd() throws Exception {
    serve("long,hang", "slow=2ms,summary,log=agent.log");

    assertThat(Files.readAllLines(folder.resolve("agent.log")))
        .anyMatch(
            line -> line.matches(incident("slow: /(?:\\w+ )*/: matches on 9000000 chars", CALLER)))
        .anyMatch(
            line ->
                line.matches(
                    incident(
                        "slow, and still running on the JDK: /%s/: matches on 600 chars"
                            .formatted(Service.ESCAPE),
                        CALLER)))
        .anyMatch(line -> line.matches(".* [1-9][\\d.]+ ms +1 searches .*x\\{2}.*"))
        .noneMatch(line -> line.contains("secret"));
  }

  @Test
  void anAuditSaysWhatEnforcingStops() throws Exception {
    String requests = "plain,loop,plain,loop";
    String what = " at the limit of 100000 steps (maxSteps): /b\\b/: find on 900000 chars";

    Jvm audited = serve(requests, "audit,maxSteps=100000");
    Jvm enforced = serve(requests, "maxSteps=100000");

    assertThat(audited.out()).containsExactly("true", "600000", "true", "600000");
    assertThat(enforced.out()).containsExactly("true", "stopped", "true", "stopped");
    assertThat(audited.err())
        .hasSize(2)
        .allMatch(line -> line.matches(incident("would stop" + what, CALLER)));
    assertThat(enforced.err())
        .hasSize(2)
        .allMatch(line -> line.matches(incident("stopped" + what, CALLER)));
  }

  @Test
  void aPatternThatLockstepCannotRunIsLimitedOrRefused() throws Exception {
    String requests = "escape,no reads,small escape,plain";

    assertThat(serve(requests, "maxSteps=5000000,fallback=limit").out())
        .containsExactly("stopped", "stopped", "false", "true");
    assertThat(serve(requests, "fallback=refuse").out())
        .containsExactly("refused", "refused", "refused", "true");
  }

  @Test
  void aPatternAsTheLogPrintsItCanBeExcluded() throws Exception {
    List<String> printed =
        serve("odd", "fallback=refuse").err().stream()
            .map(line -> line.substring(line.indexOf('/'), line.indexOf(": A quantifier")))
            .toList();
    Files.write(folder.resolve("excluded.txt"), printed);

    assertThat(printed).singleElement().asString().contains("\\u00e9", "...", "with flags");
    assertThat(serve("odd", "fallback=refuse,excludePatterns=excluded.txt"))
        .isEqualTo(new Jvm(0, List.of("false"), List.of()));
  }

  @Test
  void theBeanChangesTheLimitsAndTurnsTheAgentOff() throws Exception {
    Jvm jvm = Jvm.run(folder, Managed.class, Jvm.agent("jmx"));

    assertThat(jvm.out()).containsExactly("600000", "stopped", "600000 JDK", "Lockstep", "1 true");
    assertThat(jvm.err()).contains("lockstep-agent: Enabled is now false");
  }

  @Test
  void eachUseOfAPatternIsRecordedOnce() throws Exception {
    String caller = ",\"caller\":\"" + Recorded.class.getName() + ".main(Recorded.java:";

    Jvm.run(folder, Recorded.class, Jvm.agent("recordPatterns=used.jsonl"));

    assertThat(Files.readAllLines(folder.resolve("used.jsonl")))
        .containsExactly(
            "{\"pattern\":\"a+b\",\"flags\":2,\"call\":\"find\"" + caller + "12)\"}",
            "{\"pattern\":\"a+b\",\"flags\":2,\"call\":\"lookingAt\"" + caller + "14)\"}",
            "{\"pattern\":\"\\\"|\\\\d\\ud83d\\u000a\",\"flags\":0,\"call\":\"matches\""
                + caller
                + "14)\"}",
            "{\"pattern\":\"idle\",\"flags\":0,\"call\":\"compile\"" + caller + "15)\"}");
  }
}
