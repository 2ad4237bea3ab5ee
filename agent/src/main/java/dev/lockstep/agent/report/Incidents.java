package dev.lockstep.agent.report;

import dev.lockstep.agent.jdk.LockstepGuard;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;

/**
 * Counts incidents, and gives each a line and an event. A flood must not fill a disk or slow the
 * service, so each kind has a burst of reports and then a steady trickle.
 */
public final class Incidents {
  static final int BURST = 20;
  static final long NANOS_PER_REPORT = 3_000_000_000L;

  private static final int HELD_BACK = -1;

  private final Log log;
  private final Map<Incident.Kind, Rate> rates = new HashMap<>();

  private static final class Rate {
    long count;
    long heldBack;

    /** When the reports so far would have been made, had they come at the steady rate. */
    long paidUntil;

    Rate(long now) {
      paidUntil = now;
    }

    /** How many were held back before this one, or HELD_BACK if this one is too. */
    long admit(long now) {
      count++;
      long ahead = Math.max(0, paidUntil - now);
      if (ahead > (BURST - 1) * NANOS_PER_REPORT) {
        heldBack++;
        return HELD_BACK;
      }
      paidUntil = now + ahead + NANOS_PER_REPORT;
      long before = heldBack;
      heldBack = 0;
      return before;
    }
  }

  public Incidents(Log log) {
    this.log = log;
  }

  /** Reports an incident of the current thread. */
  public void report(Incident incident) {
    report(incident, System.nanoTime());
  }

  void report(Incident incident, long now) {
    long heldBack = admit(incident.kind(), now);
    if (heldBack != HELD_BACK) {
      LockstepGuard.enter();
      try {
        write(incident, heldBack);
      } finally {
        LockstepGuard.exit();
      }
    }
  }

  public synchronized long count(Incident.Kind kind) {
    Rate rate = rates.get(kind);
    return rate == null ? 0 : rate.count;
  }

  private synchronized long admit(Incident.Kind kind, long now) {
    Rate rate = rates.get(kind);
    if (rate == null) {
      rate = new Rate(now);
      rates.put(kind, rate);
    }
    return rate.admit(now);
  }

  private void write(Incident incident, long heldBack) {
    String pattern = LogText.ofPattern(incident.source(), incident.flags());
    String caller = LogText.printable(Callers.current());
    log.line(
        Instant.now().truncatedTo(ChronoUnit.MILLIS)
            + (" " + incident.what() + ": " + pattern + ": " + incident.call())
            + (" on " + incident.textLength() + " chars, " + incident.nanos() / 1_000_000 + " ms")
            + (", called by " + caller)
            + (heldBack > 0 ? "; " + heldBack + " more of this kind were not reported" : ""));
    if (Recorder.isRunning()) {
      IncidentEvent.emit(incident, pattern, caller, heldBack);
    }
  }
}
