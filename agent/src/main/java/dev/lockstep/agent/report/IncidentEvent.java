package dev.lockstep.agent.report;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Timespan;

/** An incident, as the Flight Recorder stores it. */
@Name("lockstep.Incident")
@Label("Regex Incident")
@Description("A search that was stopped or slow, or that enforcing would have stopped")
@Category("Lockstep")
final class IncidentEvent extends Event {
  @Label("Kind")
  String kind = "";

  @Label("What Happened")
  String what = "";

  @Label("Pattern")
  String pattern = "";

  @Label("Call")
  String call = "";

  @Label("Caller")
  String caller = "";

  @Label("Text Length")
  int textLength;

  @Label("Time")
  @Timespan
  long time;

  @Label("Unreported Before It")
  long heldBack;

  private IncidentEvent() {}

  static void emit(Incident incident, String pattern, String caller, long heldBack) {
    IncidentEvent event = new IncidentEvent();
    event.kind = incident.kind().label;
    event.what = incident.what();
    event.pattern = pattern;
    event.call = incident.call();
    event.caller = caller;
    event.textLength = incident.textLength();
    event.time = incident.nanos();
    event.heldBack = heldBack;
    event.commit();
  }
}
