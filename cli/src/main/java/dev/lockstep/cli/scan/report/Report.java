package dev.lockstep.cli.scan.report;

import dev.lockstep.cli.scan.finding.Outcome;
import dev.lockstep.cli.scan.finding.Outcome.Finding;
import dev.lockstep.cli.scan.proof.Growth;
import dev.lockstep.cli.scan.usage.Inventory;
import dev.lockstep.cli.scan.usage.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** What a scan has found, sorted for reading. */
public final class Report {
  private static final Comparator<Finding> WORST_FIRST =
      Comparator.comparing(Finding::severity, Comparator.reverseOrder())
          .thenComparing(finding -> !finding.proof().growth().equals(Growth.EXPONENTIAL))
          .thenComparingInt(finding -> -finding.proof().growth().degree())
          .thenComparingInt(finding -> finding.proof().text().length());

  final List<Entry<Finding>> findings = new ArrayList<>();
  final List<Entry<Finding>> accepted = new ArrayList<>();
  final List<Entry<Outcome.Unknown>> unknown = new ArrayList<>();
  final List<Entry<Outcome.Invalid>> invalid = new ArrayList<>();
  final int usages;
  final int classes;
  final int variableCalls;
  private boolean hasNewUnknown;

  /** There is an outcome for each usage of the inventory. */
  public Report(Inventory inventory, int classes, List<Outcome> outcomes, Baseline baseline) {
    this.usages = outcomes.size();
    this.classes = classes;
    this.variableCalls = inventory.variableCalls();
    for (Outcome outcome : outcomes) {
      List<Site> sites =
          List.copyOf(Objects.requireNonNull(inventory.sites().get(outcome.usage())));
      if (outcome instanceof Finding finding) {
        List<Site> open =
            sites.stream().filter(site -> !baseline.accepts(finding.usage(), site)).toList();
        if (open.isEmpty()) {
          accepted.add(new Entry<>(finding, sites));
        } else {
          findings.add(new Entry<>(finding, open));
        }
      } else if (outcome instanceof Outcome.Unknown doubt) {
        unknown.add(new Entry<>(doubt, sites));
        hasNewUnknown |= !sites.stream().allMatch(site -> baseline.accepts(doubt.usage(), site));
      } else if (outcome instanceof Outcome.Invalid refusal) {
        invalid.add(new Entry<>(refusal, sites));
      }
    }
    findings.sort(Comparator.comparing(Entry::outcome, WORST_FIRST));
  }

  /** The findings that the baseline does not accept, worst first. */
  public List<Finding> findings() {
    return findings.stream().map(Entry::outcome).toList();
  }

  /** Whether a pattern is unknown that the baseline does not accept. */
  public boolean hasNewUnknown() {
    return hasNewUnknown;
  }
}
