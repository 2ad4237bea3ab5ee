package dev.lockstep.search;

import org.jspecify.annotations.Nullable;

/** What a {@link Search} holds beyond its request. A short one never makes this. */
public final class Workspace {
  /** Something that a higher layer has built for the search, and that counts as its memory. */
  public interface Part {
    long bytes();
  }

  /** Another way to answer the request, which is given turns while the automata visit states. */
  public interface Rival {
    /** Takes a turn, and throws if that has answered the request. */
    void takeTurn(Search search);
  }

  final TextProfile profile = new TextProfile();

  /** The tables over the text, and the windows of large counts. */
  public @Nullable Part tables;

  public @Nullable Part windows;

  /** A direct form, and automata, that the search keeps in the pattern's place. */
  public @Nullable Part form;

  public @Nullable Part automata;

  /** Whether the pattern can never keep those automata, so that they serve the next text too. */
  public boolean automataOutliveText;

  private @Nullable Repeats repeats;
  private @Nullable Rival rival;
  private boolean isRacing;

  // The last run of non-spacing marks that a word boundary looked through.
  int marksStart;
  int marksEnd;
  boolean marksHaveBase;

  /** Drops what belongs to the text. */
  void forget() {
    tables = null;
    windows = null;
    form = null;
    repeats = null;
    rival = null;
    automata = automataOutliveText ? automata : null;
    marksStart = 0;
    marksEnd = 0;
    profile.reset();
  }

  /** Drops what can be built again at a cost that does not grow with the text. */
  void dropEngines() {
    form = null;
    automata = null;
  }

  /** Sets the rival of the automata that are about to run, or ends the race if it is null. */
  public void race(@Nullable Rival next) {
    isRacing = next != null;
    if (next != null && next != rival) {
      rival = next; // Storing a reference costs a GC barrier.
    }
  }

  Repeats repeats() {
    if (repeats == null) {
      repeats = new Repeats();
    }
    return repeats;
  }

  void addStateSteps(Search search, long steps) {
    profile.stateSteps += steps;
    if (isRacing && rival != null && profile.stateSteps > profile.nextTurn) {
      rival.takeTurn(search);
    }
  }

  long bytes() {
    return bytes(tables) + bytes(windows) + bytes(form) + bytes(automata);
  }

  private static long bytes(@Nullable Part part) {
    return part == null ? 0 : part.bytes();
  }
}
