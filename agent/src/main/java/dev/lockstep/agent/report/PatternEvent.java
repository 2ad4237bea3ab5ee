package dev.lockstep.agent.report;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Period;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;

/** A tally, as the Flight Recorder stores it. */
@Name("lockstep.Pattern")
@Label("Regex Pattern")
@Description("What one pattern has cost since the JVM started")
@Category("Lockstep")
@Period("endChunk")
@StackTrace(false)
public final class PatternEvent extends Event {
  @Label("Pattern")
  String pattern = "";

  @Label("Engine")
  String engine = "";

  @Label("Time")
  @Timespan
  long time;

  @Label("Searches")
  long searches;

  @Label("Stops")
  long stops;

  @Label("Audit Differences")
  long differences;

  private PatternEvent() {}

  public static void register(Tallies tallies) {
    FlightRecorder.addPeriodicEvent(
        PatternEvent.class, () -> tallies.all().forEach(PatternEvent::emit));
  }

  private static void emit(Tally tally) {
    PatternEvent event = new PatternEvent();
    event.pattern = tally.pattern;
    event.engine = tally.engine.label;
    event.time = tally.nanos.sum();
    event.searches = tally.searches.sum();
    event.stops = tally.stops.sum();
    event.differences = tally.differences.sum();
    event.commit();
  }
}
