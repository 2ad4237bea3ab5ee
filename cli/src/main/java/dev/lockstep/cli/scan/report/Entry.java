package dev.lockstep.cli.scan.report;

import dev.lockstep.cli.scan.finding.Outcome;
import dev.lockstep.cli.scan.usage.Site;
import java.util.List;

/** An outcome, and the places where its pattern is written; there is at least one. */
public record Entry<T extends Outcome>(T outcome, List<Site> sites) {}
